"""Random NPL programs.

Pointers may reach any cell, those that hold counts and slots included, and they come from the
input, which the compiler cannot foresee. So nothing in the text can promise an end, and a program
is drawn again until the reference interpreter sees it end.
"""

import random

from generator.program import Dialect, Fragment, Program, Unusable, Writer
from generator.reference import npl as reference

VALUES = "0 0 1 1 2 3 7 8 9 127 128 200 254 255"
ONE, MASK, BASE = 250, 251, 252  # Cells that hold constants.
ARRAY = 64


class NPLWriter(Writer):
    """A line `name:` is a label, and `{name}` its slot."""

    def __init__(self, rng: random.Random) -> None:
        super().__init__(rng)
        self.variables = list(range(rng.randint(2, 8)))
        self.controls: list[int] = []  # The cells that hold counts and slots.
        self.routines = [(self.name("routine"), self.control(), self.control())
                         for _ in range(rng.randint(0, 3))]
        self.current = -1
        self.insist_on([self.compute, self.show, self.read, self.pointer])

    def program(self) -> Program:
        self.emit(f"set {ONE} 1", f"set {MASK} 7", f"set {BASE} {ARRAY}",
                  *(f"set {entry} {{{name}}}" for name, entry, _ in self.routines))
        self.block(self.rng.randint(8, 45))
        self.emit(*(f"out {cell}" for cell in self.variables))
        if self.routines or self.chance(0.5):
            self.emit(f"hlt *{self.variable()}")
        for self.current, (name, _, back) in enumerate(self.routines):
            self.emit(f"{name}:")
            self.block()
            if self.chance(0.9):
                self.emit(f"jmp {back}")
        answers = [*VALUES.split(), "", "300", "-1", *(str(self.any_cell()) for _ in range(25))]
        return Program(self.assembled(), ("--npl-wrap",) * self.chance(0.15),
                       "".join(f"{answer}\n" for answer in self.rng.choices(answers, k=60)))

    def assembled(self) -> tuple[str, ...]:
        code: list[str] = []
        slots = {}
        for line in self.lines:
            if line.endswith(":"):
                slots[line.strip(" :")] = min(len(code), reference.SLOTS)
            else:
                code.append(line)
        return tuple(line.format_map(slots) for line in code[:reference.SLOTS])

    def variable(self) -> int:
        return self.rng.choice(self.variables)

    def control(self) -> int:
        self.controls.append(100 + len(self.controls) % 100)
        return self.controls[-1]

    def any_cell(self) -> int:
        return self.rng.choice([*self.variables, *self.controls, ONE, MASK, BASE, ARRAY])

    def block(self, count: int | None = None) -> None:
        weights: dict[Fragment, float] = {
            self.compute: 6, self.show: 4, self.read: 2, self.move: 3, self.element: 2,
            self.pointer: 1.5, self.call: 3, self.meddle: 0.3}
        if self.depth < 3:
            weights |= {self.branch: 2, self.loop: 1.5, self.switch: 0.7}
        self.write(count or self.rng.randint(1, 3), weights)

    def operate(self, operand: object) -> None:
        mnemonic = self.rng.choice([*reference.ARITHMETIC, "add", "sub", "shl", "shr"])
        self.emit(f"{mnemonic} {operand}")

    def compute(self) -> None:
        if self.chance(0.5):
            self.emit(f"pull {self.variable()}")
        self.operate(self.variable() if self.chance(0.7) else self.any_cell())
        self.emit(f"push {self.variable()}")

    def show(self) -> None:
        self.emit(f"{self.one_of('out out chr')} {self.any_cell()}")

    def read(self) -> None:
        self.emit(f"{self.one_of('in in in ain')} {self.variable()}")

    def move(self) -> None:
        cell = self.variable()
        self.emit(self.rng.choice([f"set {cell} {self.one_of(VALUES)}", f"drop {cell}",
                                   f"cpy {self.any_cell()} {cell}",
                                   f"mov {self.variable()} {cell}"]))

    def through(self, pointer: int) -> None:
        if self.chance(0.4):
            self.operate(f"*{pointer}")
        else:
            self.emit(f"{self.one_of('push push push out out drop in callptr')} *{pointer}")

    def element(self) -> None:
        pointer = self.variable()
        self.emit(f"and {MASK}", f"add {BASE}", f"push {pointer}", f"pull {self.variable()}")
        self.through(pointer)

    def pointer(self) -> None:
        pointer = self.variable()
        self.emit(f"in {pointer}" if self.chance(0.6) else
                  self.rng.choice([f"set {pointer} {self.any_cell()}", "nop"]))
        self.through(pointer)

    def meddle(self) -> None:
        self.emit(f"{self.one_of('in push drop')} {self.any_cell()}")

    def prepare_jump(self, label: str) -> str:
        """Gives the operand of a jump there. Its cell may be set at the start, or by a pointer."""
        cell, pointer = self.control(), self.variable()
        way = self.rng.random()
        if way < 0.4:
            self.lines.insert(0, f"set {cell} {{{label}}}")
        elif way < 0.8:
            self.emit(f"set {cell} {{{label}}}")
        else:
            self.emit(f"set {pointer} {{{label}}}", f"pull {pointer}", f"set {pointer} {cell}",
                      f"push *{pointer}")
        if self.chance(0.85):
            return str(cell)
        indirect = self.control()
        self.emit(f"set {indirect} {cell}")
        return f"*{indirect}"

    def branch(self) -> None:
        end = self.name("end")
        operand = self.prepare_jump(end)
        self.operate(self.variable())
        self.emit(f"{self.rng.choice(list(reference.JUMPS))} {operand}")
        self.block()
        self.emit(f"{end}:")

    def loop(self) -> None:
        top, count = self.name("loop"), self.control()
        operand = self.prepare_jump(top)
        self.emit(f"set {count} {self.rng.randint(1, 5)}", f"{top}:")
        self.block()
        self.emit(f"pull {count}", f"sub {ONE}", f"push {count}", f"jnz {operand}")

    def switch(self) -> None:
        """Jumps into a row of instructions, at a slot that it computes."""
        row, cell = self.name("row"), self.control()
        self.emit(f"set {cell} {{{row}}}", f"pull {self.variable()}", f"and {MASK}", f"add {cell}",
                  f"push {cell}", f"jmp {cell}", f"{row}:")
        for _ in range(3):
            self.operate(self.variable())
            self.emit(f"{self.one_of('push out')} {self.variable()}")
        self.show()

    def call(self) -> None:
        if below := self.routines[self.current + 1:]:
            _, entry, back = self.rng.choice(below)
            after = self.name("after")
            self.emit(f"callptr {back}" if self.chance(0.8) else f"set {back} {{{after}}}",
                      f"{self.one_of('jmp jmp jmp jnz jo')} {entry}", f"{after}:")


def generate(rng: random.Random) -> Program:
    while True:
        program = NPLWriter(rng).program()
        try:
            reference.run(program)
            return program
        except Unusable:
            continue


DIALECT = Dialect("npl", ".npl", generate, reference.run, declaration="$", filler="nop")
