"""AT2, one statement at a time."""

import operator
import re
from collections.abc import Callable

from generator.program import Outcome, Program, Unusable
from generator.reference.steps import Failure, steps

Value = tuple[int, str | None]

ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.floordiv,
    "mod": operator.mod, "and": operator.and_, "or": operator.or_, "xor": operator.xor,
    "shl": operator.lshift, "shr": operator.rshift}
STEPS: dict[str, Callable[[int], int]] = {
    "not": operator.invert, "inc": lambda x: x + 1, "dec": lambda x: x - 1}
CONDITIONS: dict[str, Callable[[int, int], bool]] = {
    "if_eq": operator.eq, "if_neq": operator.ne, "if_lt": operator.lt, "if_lte": operator.le,
    "if_gt": operator.gt, "if_gte": operator.ge}
REGISTERS = ["rg0", "rg1", "rg2", "rg4", "rg5", "rg6", "rg7"]
STACK_LIMIT = 1 << 20


def literal(word: str) -> Value | None:
    if word[0] in "'\"":
        return int.from_bytes(word[1:-1].encode()[:2], "little"), word[1:-1]
    return (int(word), None) if word.isdigit() else None


class Machine:
    def __init__(self, program: Program) -> None:
        self.code = [re.split(r",? ", line.strip()) for line in program.lines]
        self.labels = {words[1]: at for at, words in enumerate(self.code) if words[0] == "lab"}
        self.places: dict[str, Value] = dict.fromkeys(REGISTERS, (0, None))
        self.places |= {words[1]: self.read(words[2]) for words in self.code if words[0] == "var"}
        self.stack: list[Value] = []
        self.returns: list[int] = []
        self.output: list[str] = []
        self.ticks = 0
        self.next = 0

    def read(self, word: str) -> Value:
        if word == "rg3":
            return (self.ticks + 1) & 0xFFFF, None
        return self.places.get(word) or literal(word) or self.places[word]

    def push(self, value: Value) -> None:
        if len(self.stack) == STACK_LIMIT:
            raise Failure
        self.stack.append(value)

    def step(self, mnemonic: str, *operands: str) -> int:
        """Gives the ticks that it takes."""
        if mnemonic in ("mov", "var"):
            self.places[operands[0]] = self.read(operands[1])
        elif mnemonic in ARITHMETIC:
            left, right = (self.read(word)[0] for word in operands)
            self.places[operands[0]] = ARITHMETIC[mnemonic](left, right) & 0xFFFF, None
        elif mnemonic in STEPS:
            place = operands[0] if operands else "rg0"
            self.places[place] = STEPS[mnemonic](self.read(place)[0]) & 0xFFFF, None
        elif mnemonic in CONDITIONS:
            left, right = (self.read(word)[0] for word in operands or REGISTERS[:2])
            if not CONDITIONS[mnemonic](left, right):
                self.next += 1
                return 2
        elif mnemonic in ("push", "pusha"):
            for register in operands or REGISTERS:
                self.push(self.read(register))
        elif mnemonic in ("pop", "popa"):
            for register in operands or REGISTERS[::-1]:
                self.places[register] = self.stack.pop()
        elif mnemonic == "draw":
            number, text = self.read(operands[0] if operands else "rg0")
            self.output.append(f"{number if text is None else text}\n")
        else:
            self.control(mnemonic, *operands)
        if mnemonic == "var":
            return 3
        return 2 if mnemonic in ("mov", *ARITHMETIC) and not literal(operands[1]) else 1

    def control(self, mnemonic: str, label: str = "") -> None:
        if mnemonic == "call":
            if len(self.returns) == STACK_LIMIT:
                raise Failure
            self.returns.append(self.next)
        if mnemonic in ("call", "goto"):
            self.next = self.labels[label] + 1
        elif mnemonic == "ret":
            self.next = self.returns.pop()
        elif mnemonic == "ngr":
            self.next = len(self.code)


def run(program: Program) -> Outcome:
    machine = Machine(program)
    for _ in steps():
        if machine.next >= len(machine.code):
            break
        machine.next = line = machine.next + 1
        try:
            ticks = machine.step(*machine.code[line - 1])
        except (Failure, ZeroDivisionError, IndexError):
            return Outcome("".join(machine.output).encode(), 70, line)
        except KeyError as name:
            raise Unusable(f"{name} is not declared") from name
        machine.ticks += ticks
    return Outcome("".join(machine.output).encode())
