"""Random AT2 programs. A jump or a call up the text spends from a variable that nothing refills."""

import random

from generator import names
from generator.program import Dialect, Fragment, Program, Writer
from generator.reference import at2 as reference

NUMBERS = "0 0 1 1 2 3 7 15 16 17 32 65 255 256 32767 32768 65535 40503"
TEXTS = """'A' "A" "" "AT2" 'é' "€uro" "65" """


class AT2Writer(Writer):
    def __init__(self, rng: random.Random) -> None:
        super().__init__(rng)
        self.registers = self.some_of(" ".join(reference.REGISTERS), 2)
        self.literals = NUMBERS + (" " + TEXTS) * rng.choice([0, 1, 1, 3])
        self.reads_clock = self.chance(0.4)
        # Only a large program is compiled in parts, which share memories by name.
        self.is_large = self.chance(0.1 if self.has_hostile_names else 0.01)
        self.variables = [self.symbol("variable", names.C_LIBRARY)
                          for _ in range(rng.choice([0, 1, 3, 24]))]
        self.undeclared = list(self.variables)
        self.declarations: list[str] = []
        self.routines = [self.symbol("routine", names.SHARED[:8] if self.is_large else names.EVERY)
                         for _ in range(rng.randint(0, 6))]
        # The stack is kept in registers only if all of a program is tidy with it, or nearly.
        self.untidiness = rng.choice([0, 0, 0.05, 1, 1])
        self.effects = {name: (rng.randint(0, 2), rng.randint(0, 2)) for name in self.routines}
        self.current = -1
        self.places: list[str] = []
        self.promised: list[str] = []
        self.insist_on([self.simple, self.draw, self.call])

    def program(self) -> Program:
        self.repeat(20 if self.untidiness == 1 else self.rng.randint(0, 3), self.push)
        self.block(1500 if self.is_large else self.rng.randint(10, 80))
        self.emit("goto finish")
        for self.current, routine in enumerate(self.routines):
            self.emit(f"lab {routine}")
            takes, gives = self.effects[routine]
            self.repeat(takes, self.pop)
            self.block(self.rng.randint(1, 10))
            self.repeat(gives, self.push)
            if not self.chance(0.2 * self.untidiness):
                self.emit("ret")
        self.emit(*(f"lab {label}" for label in [*self.promised, "finish"]))
        self.emit(*(f"draw {place}" for place in self.some_of(" ".join(self.registers))),
                  *(f"draw {variable}" for variable in self.variables))
        self.emit("ngr", *self.declarations)
        while self.undeclared:
            self.declare()
        return Program(tuple(self.lines), is_deep=self.is_deep)

    def register(self) -> str:
        return self.rng.choice(self.registers)

    def destination(self) -> str:
        return self.rng.choice(self.variables if self.variables and self.chance(0.4)
                               else self.registers)

    def source(self) -> str:
        if self.reads_clock and self.chance(0.15):
            return "rg3"
        return self.destination() if self.chance(0.6) else self.one_of(self.literals)

    def condition(self) -> None:
        operands = f" {self.source()}, {self.source()}" if self.chance(0.8) else ""
        self.emit(self.rng.choice(list(reference.CONDITIONS)) + operands)

    def spend(self, fuel: int, otherwise: str) -> None:
        variable = self.name("fuel")
        self.declarations.append(f"var {variable}, {fuel}")
        self.emit(f"if_eq {variable}, 0", f"goto {otherwise}", f"dec {variable}")

    def block(self, count: int | None = None) -> None:
        weights: dict[Fragment, float] = {
            self.simple: 8, self.draw: 5, self.copy: 6, self.divide: 1, self.guarded: 3,
            self.declare: 0.5, self.call: 3, self.recursion: 0.7, self.deep_recursion: 0.02,
            self.ladder: 0.005}
        weights |= dict.fromkeys([self.push, self.pop, self.pop_all, self.place, self.goto,
                                  self.early_return, self.guarded_call], 0.5 * self.untidiness)
        if self.depth < 3:
            weights |= {self.branch: 2, self.loop: 1, self.saved: 1.5}
        self.write(count or self.rng.randint(1, 4), weights)

    def simple(self) -> None:
        if self.chance(0.2):
            self.emit(self.one_of("not inc dec") + self.rng.choice(["", f" {self.destination()}"]))
        else:
            mnemonic = self.one_of("add add sub mul and or xor xor shl shr")
            self.emit(f"{mnemonic} {self.destination()}, {self.source()}")

    def divide(self) -> None:
        divisor = self.destination()
        if self.chance(0.95):
            self.emit(f"if_neq {divisor}, 0")
        self.emit(f"{self.one_of('div mod')} {self.destination()}, {divisor}")

    def copy(self) -> None:
        self.emit(f"mov {self.destination()}, {self.source()}")

    def draw(self) -> None:
        self.emit(f"draw {self.source()}" if self.chance(0.9) else "draw")

    def guarded(self) -> None:
        self.condition()
        self.rng.choice([self.simple, self.copy, self.draw])()

    def guarded_call(self) -> None:
        if below := self.routines[self.current + 1:]:
            self.condition()
            self.emit(f"call {self.rng.choice(below)}")

    def declare(self) -> None:
        if self.undeclared:
            self.emit(f"var {self.undeclared.pop()}, {self.one_of(self.literals)}")

    def push(self) -> None:
        self.emit(f"push {'rg3' if self.reads_clock and self.chance(0.2) else self.register()}")

    def pop(self) -> None:
        self.emit(f"pop {self.register()}")

    def pop_all(self) -> None:
        self.emit(*["pusha"] * self.chance(0.8), f"push {self.register()}", "popa")

    def repeat(self, count: int, fragment: Fragment) -> None:
        for _ in range(count):
            fragment()

    def saved(self) -> None:
        is_all = self.chance(0.3)
        self.emit("pusha" if is_all else f"push {self.register()}")
        self.block()
        self.emit("popa" if is_all else f"pop {self.register()}")

    def branch(self) -> None:
        end = self.name("end")
        self.condition()
        self.emit(f"goto {end}")
        self.block()
        self.emit(f"lab {end}")

    def loop(self) -> None:
        top, end = self.name("loop"), self.name("end")
        self.emit(f"lab {top}")
        self.block()
        self.spend(self.rng.choice([2, 5, 30]), end)
        self.emit(f"goto {top}", f"lab {end}")

    def place(self) -> None:
        self.places.append(self.promised.pop() if self.promised else self.name("place"))
        self.emit(f"lab {self.places[-1]}")

    def go_up(self, mnemonic: str, labels: list[str]) -> None:
        if labels:
            over = self.name("over")
            self.spend(self.rng.randint(1, 6), over)
            self.go_to(mnemonic, self.rng.choice(labels))
            self.emit(f"lab {over}")

    def go_to(self, mnemonic: str, label: str) -> None:
        takes, gives = self.effects.get(label, (0, 0))
        self.repeat(takes, self.push)
        self.emit(f"{mnemonic} {label}")
        self.repeat(gives, self.pop)

    def goto(self) -> None:
        mnemonic = self.one_of("goto goto call")
        if self.chance(0.5):
            return self.go_up(mnemonic, self.places)
        self.promised.append(self.name("place"))
        self.condition()
        self.emit(f"{mnemonic} {self.promised[-1]}")

    def call(self) -> None:
        if below := self.routines[self.current + 1:]:
            self.go_to("call", self.rng.choice(below))

    def recursion(self) -> None:
        self.go_up("call", self.routines[:self.current + 1])

    def early_return(self) -> None:
        if self.current >= 0 or self.chance(0.1):
            self.condition()
            self.emit("ret")

    def deep_recursion(self) -> None:
        """Deeper than a WebAssembly host's own stack."""
        self.is_deep = True
        deep, bottom, over = self.name("deep"), self.name("bottom"), self.name("over")
        self.emit(f"call {deep}", f"goto {over}", f"lab {deep}")
        self.spend(20000, bottom)
        self.push()
        self.simple()
        self.emit(f"call {deep}", f"pop {self.register()}")
        self.simple()
        self.emit(f"lab {bottom}", "ret", f"lab {over}")

    def ladder(self) -> None:
        """Routines that fall into each other, too many for each to get a copy of the rest."""
        rungs, over = [self.name("rung") for _ in range(130)], self.name("over")
        self.emit(*(f"call {rung}" for rung in rungs), f"goto {over}")
        for rung in rungs:
            self.emit(f"lab {rung}")
            self.simple()
        self.emit("ret", f"lab {over}")


DIALECT = Dialect("at2", ".aop", lambda rng: AT2Writer(rng).program(), reference.run,
                  declaration=r"\s*(lab|var) ")
