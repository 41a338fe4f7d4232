"""NPL, one slot at a time."""

import operator
from collections.abc import Callable

from generator.program import Outcome, Program
from generator.reference.steps import steps

SLOTS = 255
ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "pull": lambda a, m: m, "add": operator.add, "sub": operator.sub, "mul": operator.mul,
    "div": lambda a, m: a // m if m else a, "mod": lambda a, m: a % m if m else a,
    "xor": operator.xor, "and": operator.and_, "or": operator.or_}
JUMPS: dict[str, Callable[[int, bool], bool]] = {
    "jmp": lambda a, carry: True, "jc": lambda a, carry: carry, "jnc": lambda a, carry: not carry,
    "jz": lambda a, carry: a == 0, "jnz": lambda a, carry: a != 0,
    "jo": lambda a, carry: a % 2 == 1, "je": lambda a, carry: a % 2 == 0}


def run(program: Program) -> Outcome:
    code = [line.split() for line in program.lines]
    answers = program.input.splitlines()[::-1]
    cells, output = bytearray(256), bytearray()
    a, carry, following = 0, False, 0
    for _ in steps(20_000):
        if following >= len(code):
            if "--npl-wrap" not in program.flags:
                break
            following, carry = 0, False
        slot, following = following, following + 1
        mnemonic, first, second = [*code[slot], "0", "0"][:3]
        p = cells[int(first[1:])] if first[0] == "*" else int(first)
        exact = a
        if mnemonic in ARITHMETIC:
            exact = ARITHMETIC[mnemonic](a, cells[p])
        elif mnemonic in ("shl", "shr"):
            exact = a << p if mnemonic == "shl" else a >> p
        elif mnemonic in JUMPS:
            following = cells[p] if JUMPS[mnemonic](a, carry) else following
        elif mnemonic in ("push", "drop", "set", "callptr"):
            values = {"push": a, "drop": 0, "set": int(second), "callptr": (slot + 2) & 255}
            cells[p] = values[mnemonic]
        elif mnemonic in ("cpy", "mov"):
            cells[int(second)] = cells[p]
            cells[p] *= mnemonic == "cpy"
        elif mnemonic in ("in", "ain"):
            if not answers:
                return Outcome(bytes(output), 70, slot + 1)
            if answer := answers.pop():
                cells[p] = int(answer) & 255 if mnemonic == "in" else ord(answer[0])
        elif mnemonic in ("chr", "out"):
            output += (b"%c" if mnemonic == "chr" else b"%02x") % cells[p]
        elif mnemonic == "hlt":
            output += b"Program exit with code: 0x%02x\n" % p
            break
        a, carry = exact & 255, not 0 <= exact <= 255
    return Outcome(bytes(output))
