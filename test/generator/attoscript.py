"""Random Atto scripts. A jump up the text and a RET spend from Q, which nothing refills."""

import random

from generator.program import Dialect, Program, Writer
from generator.reference import attoscript as reference

NUMBERS = "0 1 1 -1 -1 2 3 7 -8 10 255 256 65536 46341 2147483647 -2147483648 4294967295 2654435761"


class ScriptWriter(Writer):
    def __init__(self, rng: random.Random) -> None:
        super().__init__(rng)
        self.variant = self.one_of("atto attoplus attominus")
        self.variables = self.some_of("A B C D E P S T U Z", 3)
        self.subroutines = ["." + self.symbol("SUB").upper() for _ in range(rng.randint(1, 5))]
        self.is_in_main = True
        self.places: list[str] = []
        self.promised: list[str] = []
        self.insist_on([self.store, self.show, self.call])

    def program(self) -> Program:
        # The compiler cannot know that these draws give 0, so it cannot fold the script away.
        self.emit("R = 0", f"Q = R + {self.rng.choice([30, 300])}",
                  *(f"{variable} = R + {self.one_of(NUMBERS)}" for variable in self.variables))
        self.block(2000 if self.chance(0.01) else self.rng.randint(10, 60))
        self.emit("JMP .END")
        self.is_in_main = False
        for subroutine in self.subroutines:
            self.emit(subroutine)
            if self.chance(0.15):  # Too long to be copied for each jump to it.
                self.emit(*[f"{self.rng.choice('FGH')} +"] * 100)
            self.block(self.rng.randint(1, 6))
            if self.chance(0.8):
                self.spend()
                self.emit("RET")
        self.emit(*self.promised, ".END", f"PRN {' '.join(self.variables)}")
        if self.chance(0.4):
            self.lines.insert(self.rng.randrange(len(self.lines)), "TRC")
        return Program(tuple(self.lines), (f"--dialect={self.variant}",))

    def variable(self) -> str:
        return self.rng.choice(self.variables)

    def operand(self) -> str:
        return self.variable() if self.chance(0.65) else self.one_of(NUMBERS)

    def perhaps(self, statement: str, probability: float = 0.25) -> None:
        condition = f"IF {self.operand()} {self.one_of('< > # =')} {self.operand()} "
        self.emit(condition * self.chance(probability) + statement)

    def spend(self) -> None:
        self.emit("Q = Q - 1", "IF Q < 0 JMP .END")

    def block(self, count: int) -> None:
        self.write(count, {self.store: 8, self.show: 4, self.step: 3, self.divide: 2,
                           self.draw: 0.5, self.call: 3, self.place: 1.5, self.jump: 1.2,
                           self.early_return: 0.7})

    def store(self) -> None:
        rest = f" {self.one_of('+ - *')} {self.operand()}" if self.chance(0.8) else ""
        self.perhaps(f"{self.variable()} = {self.operand()}{rest}")

    def divide(self) -> None:
        divisor = self.operand()
        guard = f"IF {divisor} # 0 " if self.chance(0.97) else ""
        self.emit(f"{guard}{self.variable()} = {self.operand()} {self.one_of('/ %')} {divisor}")

    def step(self) -> None:
        variable = self.variable()
        if self.variant == "attoplus" and variable >= "U":
            self.perhaps(f"@ = {self.operand()}")
        else:
            self.perhaps(f"{variable} {self.one_of('+ - + - *')}")

    def draw(self) -> None:
        """Only from ranges in which the result is certain."""
        bound = self.rng.choice([int(self.variant == "attoplus"), 0, -1, -2147483648])
        use = self.rng.choice([f"{self.variable()} = R + {self.operand()}", "R +", "R -", "R *"])
        self.emit(f"R = {bound}", use, "PRN R")

    def show(self) -> None:
        self.perhaps(f"PRN {self.variable()} {self.variable()}")

    def call(self) -> None:
        if self.is_in_main or self.chance(0.3):
            if not self.is_in_main:
                self.spend()
            self.perhaps(f"JMP {self.rng.choice(self.subroutines)}")

    def place(self) -> None:
        self.places.append(self.promised.pop() if self.promised else self.name(".PLACE"))
        self.emit(self.places[-1])

    def jump(self) -> None:
        if self.places and self.chance(0.5):
            self.spend()
            self.perhaps(f"JMP {self.rng.choice(self.places[-3:])}", 0.9)
        else:
            self.promised.append(self.name(".PLACE"))
            self.perhaps(f"JMP {self.promised[-1]}", 0.8)

    def early_return(self) -> None:
        self.spend()
        self.perhaps("RET", 0.9)


DIALECT = Dialect("atto", ".atto", lambda rng: ScriptWriter(rng).program(), reference.run,
                  declaration=r"\s*\.")
