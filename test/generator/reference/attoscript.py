"""Atto script, one line at a time."""

import operator
import string
from collections.abc import Callable

from generator.program import Outcome, Program, Unusable
from generator.reference.steps import Failure, steps


def quotient(x: int, y: int) -> int:
    return abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1)


OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": quotient,
    "%": lambda x, y: x - quotient(x, y) * y,
    "<": operator.lt, ">": operator.gt, "#": operator.ne, "=": operator.eq}
VARIABLES_TITLES = {"atto": "A..Z", "attoplus": "A..R + S..Z (chars)",
                    "attominus": "A..R (nums) + S..Z (chars)"}


def signed(number: int) -> int:
    return (number + 2**31) % 2**32 - 2**31


class Machine:
    def __init__(self, program: Program) -> None:
        self.variant = program.flags[0].removeprefix("--dialect=")
        self.code = [line.split() for line in program.lines]
        self.labels = {words[0]: at for at, words in enumerate(self.code) if words[0][0] == "."}
        self.variables = dict.fromkeys(string.ascii_uppercase, 0) | {"R": 99, "@": 1}
        if self.variant != "atto":
            self.variables |= {"S": 32, "T": 13}
        self.output = bytearray()
        self.slot: int | None = None
        self.lines_done = 0
        self.next = 0

    def read(self, word: str) -> int:
        if word != "R":
            return self.variables[word] if word in self.variables else signed(int(word))
        if self.variables["R"] > (self.variant == "attoplus"):
            raise Unusable("the sequence of draws is not specified")
        return 0

    def store(self, variable: str, value: int) -> None:
        self.variables[variable] = signed(value) if "A" <= variable <= "R" else value & 0xFF

    def step(self, words: list[str]) -> None:
        match words:
            case ["IF", x, comparison, y, *statement]:
                if OPERATORS[comparison](self.read(x), self.read(y)):
                    self.step(statement)
            case ["PRN", *variables]:
                for variable in variables:
                    self.output += (b"%c" if variable >= "S" else b"%d") % self.variables[variable]
            case ["JMP", label]:
                self.slot, self.next = self.next, self.labels[label]
            case ["RET"]:
                if self.slot is None:
                    raise Failure
                self.next = self.slot
            case [variable, "=", x]:
                self.store(variable, self.read(x))
            case [variable, "=", x, symbol, y]:
                self.store(variable, OPERATORS[symbol](self.read(x), self.read(y)))
            case [variable, "*"]:
                self.store(variable, self.read(variable) * self.read(variable))
            case [variable, symbol]:
                draws = self.variant != "attominus"
                old = self.read(variable) if draws else self.variables[variable]
                self.store(variable, OPERATORS[symbol](old, self.variables["@"]))

    def report(self) -> str:
        rule, is_first = "\n" + "-" * 11, self.variant == "atto"
        listing: list[str] = []
        labels = []
        for words in self.code:
            if is_first and words[0] in self.labels:
                labels.append(f"{words[0]}\t{len(listing) + 1}")
            elif words != ["TRC"]:
                listing.append(f"{len(listing) + 1} {' '.join(words)}")
        lines = [f"{rule} Code:" if is_first else f"{rule} ({self.lines_done} lines done) - Code:",
                 *listing, *([f"{rule} Label(s):", *labels] if labels else []),
                 f"{rule} Variables ({VARIABLES_TITLES[self.variant]}):",
                 *(f"{name} {self.variables[name]}" for name in string.ascii_uppercase)]
        if self.variant == "attoplus":
            lines += ["", str(self.variables["@"])]
        return "\n".join(lines) + "\n"


def run(program: Program) -> Outcome:
    machine = Machine(program)
    for _ in steps(200_000):
        if machine.next >= len(machine.code):
            break
        machine.next = line = machine.next + 1
        machine.lines_done += machine.code[line - 1] != ["TRC"]
        try:
            machine.step(machine.code[line - 1])
        except (Failure, ZeroDivisionError):
            return Outcome(bytes(machine.output), 70, line)
        except KeyError as label:
            raise Unusable(f"{label} is not declared") from label
    report = machine.report() if ["TRC"] in machine.code else ""
    return Outcome(bytes(machine.output) + report.encode())
