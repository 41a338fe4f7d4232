"""Writes a large program and, as its name with `.out` added, what it prints.

Usage: large.py FILE flat|routines STATEMENTS. FILE's extension chooses the dialect. Each step of
the program mixes numbers into a checksum; the shape `routines` has a subroutine for every eight.
"""

import random
import sys
from pathlib import Path
from typing import NamedTuple

ROUNDS = 3
STEPS_IN_ROUTINE = 8


class Step(NamedTuple):
    number: int
    factor: int
    threshold: int


class Dialect(NamedTuple):
    """Parts of a program, as formats. A step has `length` statements, and values have `bits`."""

    bits: int
    length: int
    step: str
    call: str
    routine: str
    program: str


DIALECTS = {
    ".asm": Dialect(
        16, 9,
        "read %D,%B; mul %C,{factor}; add %A,%B; and %A,65535; cp %A,%C;\n"
        "cmp %C,{threshold}; jg s{number};\nadd %C,%B; write %A,%D;\ns{number}:\n",
        "call p{number};\n",
        "p{number}: push %B;\n{body}pop %B; ret;\n",
        "#define b 0;\ncp &b,%D; cp 1,%C;\nround:\n{main}inc %E; cmp %E,{rounds}; jlt round;\n"
        "sys 0,%C; sys 1,10; exit;\n{routines}"),
    ".atto": Dialect(
        15, 5,
        "A = A * {factor}\nA = A + B\nA = A % 32768\nIF A < {threshold} B = B + A\nB = B % 32768\n",
        "JMP .P{number}\n",
        ".P{number}\n{body}RET\n",
        "A = 1\nT = 10\n.ROUND\n{main}I +\nIF I < {rounds} JMP .ROUND\nPRN A T\nJMP .END\n"
        "{routines}.END\n"),
    ".aop": Dialect(
        16, 6,
        "mul rg4, {factor}\nadd rg4, b\nif_gte rg4, {threshold}\ngoto s{number}\nadd b, rg4\n"
        "lab s{number}\n",
        "call p{number}\n",
        "lab p{number}\npush rg5\n{body}pop rg5\nret\n",
        "var b, 0\nmov rg4, 1\nlab round\n{main}inc rg5\nif_lt rg5, {rounds}\ngoto round\n"
        "draw rg4\nngr\n{routines}"),
    ".pasm": Dialect(
        32, 4,
        "add a a\nadd a b\nmov c b\nexecif c mix a b b\n",
        "p{number} a b a b\n",
        "@p{number}\n.input\nx y\n.output\na b\n.var\nc 0\n.code\nmov a x\nmov b y\n{body}",
        "@main\n.var\na 1\nb 1\nn {rounds}d\n.code\nround n a b\n"
        "@round\n.input\nn a b\n.var\nc 0\none 1\n.code\n{main}sub n one\nexecif n round n a b\n"
        "mov c one\nexecif n zero c\nretif c\nout a\n"
        "@zero\n.output\nc\n.code\nsub c c\n"
        "@mix\n.input\na b\n.output\nc\n.code\nadd c a\nsub c b\nretif c\nadd c a\n{routines}"),
}


def checksum(extension: str, steps: list[Step]) -> int:
    modulus = 1 << DIALECTS[extension].bits
    a, b = 1, int(extension == ".pasm")
    for step in steps * ROUNDS:
        if extension == ".pasm":
            a = (2 * a + b) % modulus
            b = (2 * a - b) % modulus if b not in (0, a) else 0
        else:
            a = (a * step.factor + b) % modulus
            b = (a + b) % modulus if a < step.threshold else b
    return a


def write(file: Path, shape: str, statements: int) -> None:
    dialect = DIALECTS[file.suffix]
    rng = random.Random(1)
    steps = [Step(number, rng.randrange(3, 99, 2), rng.randrange(1 << 15))
             for number in range(statements // dialect.length)]

    calls, routines = [], []
    for first in range(0, len(steps), STEPS_IN_ROUTINE):
        body = "".join(dialect.step.format(**step._asdict())
                       for step in steps[first:first + STEPS_IN_ROUTINE])
        calls.append(body if shape == "flat" else dialect.call.format(number=first))
        routines.append("" if shape == "flat" else dialect.routine.format(number=first, body=body))
    file.write_text(dialect.program.format(main="".join(calls), routines="".join(routines),
                                           rounds=ROUNDS))
    Path(f"{file}.out").write_text(f"{checksum(file.suffix, steps)}\n")


if __name__ == "__main__":
    write(Path(sys.argv[1]), sys.argv[2], int(sys.argv[3]))
