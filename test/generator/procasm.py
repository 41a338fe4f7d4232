"""Random procasm programs. A procedure's first input is a count, which it lowers and hands on."""

import random
from dataclasses import dataclass

from generator.program import Dialect, Program, Writer
from generator.reference import procasm as reference

NUMBERS = "0 0 1 1 2 7 255 65536 2147483647 2147483648 4294967295 2654435761"


@dataclass
class Procedure:
    name: str
    inputs: list[str]
    outputs: list[str]


class ProcAsmWriter(Writer):
    def __init__(self, rng: random.Random) -> None:
        super().__init__(rng)
        # With one call in each procedure the calls form a chain, which can then be long.
        self.is_deep = self.chance(0.15)
        self.procedures = [Procedure(self.symbol("procedure"), self.several("in"),
                                     self.several("out"))
                           for _ in range(rng.randint(1, 6))]
        self.variables: list[str] = []
        self.calls_left = 0
        self.insist_on([self.compute, self.call, self.show])

    def several(self, stem: str) -> list[str]:
        return [self.name(stem) for _ in range(self.rng.choice([0, 1, 1, 2, 2, 3, 5, 14]))]

    def program(self) -> Program:
        self.emit("@main")
        self.begin_code([], f"count {15000 if self.is_deep else self.rng.randint(2, 5)}d")
        self.emit(*(f"in {variable}" for variable in self.variables[:5]))
        self.calls_left = 2 if self.is_deep else 8
        self.write(2500 if self.chance(0.01) else 25,
                   {self.compute: 4, self.call: 3, self.show: 3, self.read: 2})
        self.emit(*(f"out {variable}" for variable in self.variables))
        for procedure in self.procedures:
            self.procedure(procedure)
        answers = self.rng.choices(NUMBERS.split(), k=self.rng.choice([10, 1000, 1000, 1000, 1000]))
        return Program(tuple(self.lines), input=" ".join(answers), is_deep=self.is_deep)

    def begin_code(self, parameters: list[str], *declarations: str) -> None:
        own = [*self.several("local"), self.name("local")]
        is_crowded = self.chance(0.1)  # More variables than get registers.
        own += [self.name("local") for _ in range(50 * is_crowded)]
        self.variables = parameters + own
        self.emit(".var", *declarations, *(f"{name} {self.one_of(NUMBERS)}d" for name in own),
                  ".code")
        if is_crowded:
            self.emit(*(f"add {name} {self.variable()}" for name in own))

    def procedure(self, procedure: Procedure) -> None:
        self.emit(f"@{procedure.name}", ".input", " ".join(["count", *procedure.inputs]))
        if procedure.outputs:
            self.emit(".output", " ".join(procedure.outputs))
        self.begin_code(procedure.inputs + procedure.outputs, "one 1d")
        self.write(self.rng.randint(0, 2), {self.compute: 1})
        self.emit("retif count", "sub count one")
        self.calls_left = 1 if self.is_deep else 3
        weights = {self.compute: 6, self.call: 3, self.show: 1.5, self.read: 0.5, self.leave: 0.7}
        self.write(self.rng.randint(1, 12), weights)
        if self.chance(0.5):
            self.call()

    def variable(self) -> str:
        return self.rng.choice(self.variables)

    def compute(self) -> None:
        self.emit(f"{self.one_of('mov add add sub')} {self.variable()} {self.variable()}")

    def show(self) -> None:
        self.emit(f"out {self.variable()}")

    def read(self) -> None:
        self.emit(f"in {self.variable()}")

    def leave(self) -> None:
        self.emit(f"retif {self.variable()}" if self.chance(0.9) else self.one_of("ret ret term"))

    def call(self) -> None:
        if self.calls_left > 0:
            self.calls_left -= 1
            callee = self.rng.choice(self.procedures)
            command = "exec" if self.chance(0.7) else f"execif {self.variable()}"
            arguments = [self.variable() for _ in callee.inputs + callee.outputs]
            self.emit(" ".join([command, callee.name, "count", *arguments]))


# What keeps the count counts as a declaration.
DIALECT = Dialect("procasm", ".pasm", lambda rng: ProcAsmWriter(rng).program(), reference.run,
                  declaration=r"(?! |(in|out|add|exec|execif) )")
