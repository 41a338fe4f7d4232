"""Random Atto-24 programs that are nothing but loops over memory, long enough to be versioned.

A loop may run over the end of its array into another, into a variable, into code, or out of
memory. It cannot reach the cells that count the passes, which lie behind a wide margin.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass

from generator.atto24 import EDGES, FRACTIONS, HUGE, SMALL
from generator.program import Dialect, Fragment, Program, Writer

MARGIN = 40
INTS = "%B %C"  # Others have their jobs: D may count, and E points.
REALS = "%G %H %I"

# `dump` prints C cells from address B, and a hash that tells their last bits.
LIBRARY = """\
dump: cp 0,%D;
dumpNext: read %B,%H; sys 0,%H; sys 1,32; mul %D,31; cp %A,%D; mul %H,1048577; xor %A,%D;
  cp %A,%D; inc %B; dec %C; cmp %C,0; jnz dumpNext;
  sys 0,%D; sys 1,10; ret;
handler: pop %J; sys 0,%J; sys 1,33; call report; read &recovery,%J; jmp %J;
bump: add %B,%C; and %A,1023; cp %A,%C; ret;"""


@dataclass
class Array:
    start: str  # Statements that leave its address in A.
    size: int
    holds: str  # "ints", "floats" or "records"
    record: str | None = None  # The variable that points to it, if it is one of the library's.


class CellsWriter(Writer):
    def __init__(self, rng: random.Random) -> None:
        super().__init__(rng)
        self.only_ints = self.chance(0.35)
        self.numbers = " ".join([SMALL, EDGES] if self.chance(0.4) else [SMALL])
        self.oddities = f"{EDGES} {HUGE} {FRACTIONS}"
        self.counters = [self.name("counter") for _ in range(3)]
        self.pointers = [self.name("pointer") for _ in range(4)]
        self.variables: list[str] = []
        self.arrays: list[Array] = []
        self.index = "%D"  # A register, or the name of a variable.
        self.count = 0
        self.stride = 1
        self.insist_on([self.load, self.store, self.whole_arithmetic])
        if self.only_ints:
            self.avoid([self.float_arithmetic])

    def program(self) -> Program:
        # Blocks are laid out in the order in which they are first named.
        safe = ["recovery", *self.counters, *self.pointers]
        self.emit(*(f"#define {name} 0; write 0,&{name};" for name in safe),
                  f"#define margin [{','.join('0' * MARGIN)}]; cp &margin,%A;")
        for _ in range(self.rng.randint(1, 4)):
            self.add_variable()
            self.add_array()
        self.emit("setErrAddr handler;")
        self.repeat(self.counters[0], self.rng.choice([1, 2, 3, 3, 40, 900]), self.phases)
        self.emit("call report; exit;", "report:",
                  *(f"sys 0,{register}; sys 1,32;" for register in f"{INTS} %D %E {REALS}".split()),
                  *(f"read &{name},%H; sys 0,%H; sys 1,32;" for name in self.variables),
                  *(f"{array.start} cp %A,%B; cp {array.size},%C; call dump;"
                    for array in self.arrays),
                  "ret;", *LIBRARY.splitlines())
        return Program(tuple(self.lines))

    # Data.

    def number(self, holds: str = "ints") -> str:
        return self.one_of(self.numbers if holds == "ints" else f"{SMALL} 0.5 -2.75 0.125 0.1")

    def add_variable(self) -> None:
        name = self.name("v")
        self.variables.append(name)
        self.emit(f"#define {name} {self.number()}; read &{name},%A;")

    def add_array(self) -> None:
        size = self.rng.choice([48, 64, 100, 130])
        holds = "ints" if self.only_ints else self.one_of("ints floats floats records")
        name, pointer = self.name("array"), self.pointers[len(self.arrays)]
        place = self.one_of("image image image heap static dynamic")
        if place == "image":
            cells = [self.number(holds) if self.chance(0.7) else "0" for _ in range(size)]
            if self.chance(0.15):
                cells[self.rng.randrange(size)] = self.one_of(self.oddities)
            self.emit(f"#define {name} [{','.join(cells)}]; cp &{name},%A;")
            return self.arrays.append(Array(f"cp &{name},%A;", size, holds))
        array = Array(f"read &{pointer},%A;", size, holds)
        if place == "heap":
            self.emit(f"sys 24,{size},%A,%B; write %A,&{pointer};")
        else:
            self.emit(f"sys {70 if place == 'static' else 71},{size},%A; write %A,&{pointer};")
            array = Array(f"read &{pointer},%A; sys 74,%A,%A;", size, holds, pointer)
        self.arrays.append(array)
        top = self.name("fill")
        self.emit(f"{array.start} cp %A,%E; cp {size},%D;",
                  f"{top}: " + ("mul %D,37; and %A,63; write %A,%E;" if holds == "ints" else
                                "mulf %D,0.375; write %F,%E;"),
                  f"inc %E; dec %D; cmp %D,0; jnz {top};")

    # Loops.

    def repeat(self, counter: str, times: int, body: Callable[[], None]) -> None:
        top = self.name("again")
        self.emit(f"write 0,&{counter};", f"{top}:")
        body()
        self.emit(f"read &{counter},%A; inc %A; write %A,&{counter}; cmp %A,{times}; jlt {top};")

    def phases(self) -> None:
        self.insist_on([self.sweep])
        self.write(self.rng.randint(1, 5), {self.sweep: 6, self.rows: 2, self.whole_block: 1,
                                            self.into_code: 0.5, self.out_of_memory: 0.5})

    def loop(self, body: Callable[[], None]) -> None:
        """The index goes from 0 up to the count, or down from there. A trap ends the loop."""
        top, end = self.name("loop"), self.name("end")
        self.index = self.rng.choice(["%D", "%D", "%J", self.counters[2]])
        step, first, test = self.rng.choice([
            ("inc", 0, f"{self.count}; jlt"), ("inc", 0, f"{self.count}; jnz"),
            ("dec", self.count - 1, "0; jg")])
        in_register = self.index.startswith("%")
        self.emit(f"write {end},&recovery;",
                  f"cp {first},{self.index};" if in_register else f"write {first},&{self.index};",
                  f"{top}:")
        body()
        self.emit((f"{step} {self.index}; cmp {self.index}," if in_register else
                   f"read &{self.index},%A; {step} %A; write %A,&{self.index}; cmp %A,")
                  + f"{test} {top};", f"{end}:")

    def sweep(self) -> None:
        self.stride = self.rng.choice([1, 1, 1, 2, 3, 4])
        self.count = min(array.size for array in self.arrays) // self.stride
        self.count += self.rng.choice([-5, -2, -2, -1, 0, 0, 1, 3])
        self.loop(self.body)

    def rows(self) -> None:
        self.repeat(self.counters[1], self.rng.randint(2, 4), self.sweep)

    def into_code(self) -> None:
        """Clears a row, and at times the instructions after it, which are in the loop itself."""
        row, after = self.name("row"), self.name("after")
        self.count, self.stride = 50, 1
        reach = self.cell_with(self.rng.choice([0, 0, 2, 4]))

        def body() -> None:
            self.emit(f"{self.get_index('%E')} read {reach},%A; add %A,%E; add %A,{row}; "
                      f"write 0,%A; jmp {after};",
                      f"{row}: [{','.join('7' * self.count)}]; {after}: inc %B; inc %C;")
        self.loop(body)

    def out_of_memory(self) -> None:
        """Stores as it goes, and reads its way out of memory in the middle."""
        self.count, self.stride = 44, 1
        first = self.cell_with(self.rng.randint(10, 50))

        def body() -> None:
            self.emit(f"{self.get_index('%E')} read {first},%A; sub %A,%E; read %A,%A; "
                      "and %A,255; cp %A,%B;")
            self.store()
        over, turns = self.name("over"), self.cell_with(2)
        self.emit(f"read {turns},%A; dec %A; write %A,{turns}; cmp %A,0; jlt {over};")
        self.loop(body)
        self.emit(f"{over}:")

    def cell_with(self, value: int) -> str:
        """It lies in the code, out of the reach of loops over arrays."""
        cell, over = self.name("cell"), self.name("over")
        self.emit(f"jmp {over}; {cell}: {value}; {over}:")
        return cell

    def whole_block(self) -> None:
        source, target = self.rng.choice(self.arrays), self.rng.choice(self.arrays)
        count = min(source.size, target.size) + self.rng.choice([-9, 0, 0, 1])
        self.emit(self.rng.choice([
            f"{target.start} sys 27,%A,{count},{self.number()};",
            f"{source.start} cp %A,%E; {target.start} sys 26,%E,%A,{count};"]))

    # The body of a loop.

    def body(self) -> None:
        self.write(self.rng.randint(2, 9), self.steps() | {self.branch: 1.5, self.change_kind: 0.4})

    def steps(self) -> dict[Fragment, float]:
        return {self.load: 5, self.store: 4, self.whole_arithmetic: 4, self.float_arithmetic: 3,
                self.quotient: 1.5, self.variable: 2, self.element: 1, self.lookup: 0.7,
                self.call: 0.4, self.resize: 0.1, self.pixel: 0.3}

    def get_index(self, register: str) -> str:
        if self.index.startswith("%"):
            return f"cp {self.index},{register};"
        return f"read &{self.index},{register};"

    def point_into(self, array: Array) -> tuple[str, str]:
        """Leaves an address in A. Gives also a register that suits the cell."""
        offset = self.rng.choice([0, 0, 1, -1, self.rng.randrange(self.stride)])
        is_whole = array.holds == "ints" or (array.holds == "records" and offset == 0)
        register = self.one_of(INTS if is_whole != self.chance(0.1) else REALS)
        return (f"{self.get_index('%E')} mul %E,{self.stride}; add %A,{offset}; cp %A,%E; "
                f"{array.start} add %A,%E;", register)

    def load(self) -> None:
        address, register = self.point_into(self.rng.choice(self.arrays))
        self.emit(f"{address} read %A,{register};")

    def store(self) -> None:
        array = self.rng.choice(self.arrays)
        address, register = self.point_into(array)
        value = register if self.chance(0.85) else self.number(array.holds)
        self.emit(f"{address} write {value},%A;")

    def whole_arithmetic(self) -> None:
        other = self.rng.choice([self.one_of(INTS), self.number(), self.one_of(REALS)])
        self.emit(f"{self.one_of('add add sub mul and or xor')} {self.one_of(INTS)},{other}; "
                  f"cp %A,{self.one_of(INTS)};")

    def float_arithmetic(self) -> None:
        other = self.rng.choice([self.one_of(REALS), self.number("floats"), self.one_of(INTS)])
        self.emit(f"{self.one_of('addf addf subf mulf div')} {self.one_of(REALS)},{other}; "
                  f"cp %F,{self.one_of(REALS if self.chance(0.85) else INTS)};")

    def quotient(self) -> None:
        divisor = self.one_of(f"2 3 4 7 8 10 16 256 -2 -3 1000 {INTS}")
        self.emit(f"{self.one_of('div mod')} {self.one_of(INTS)},{divisor}; "
                  f"cp %F,{self.one_of(INTS)};")

    def variable(self) -> None:
        name = self.rng.choice(self.variables)
        register = self.one_of(INTS if self.only_ints or self.chance(0.7) else REALS)
        self.emit(self.rng.choice([f"read &{name},{register};", f"write {register},&{name};",
                                   f"read &{name},%A; add %A,{register}; write %A,&{name};"]))

    def element(self) -> None:
        if arrays := [array for array in self.arrays if array.record]:
            array = self.rng.choice(arrays)
            register = self.one_of(INTS if array.holds == "ints" else REALS)
            self.emit(f"{self.get_index('%E')} and %E,31; cp %A,%E; read &{array.record},%A; "
                      f"sys {self.one_of('82 83')},%A,%E,{register};")

    def resize(self) -> None:
        """The library's array grows or shrinks under the loop, and a dynamic one moves."""
        if arrays := [array for array in self.arrays if array.record]:
            over = self.name("over")
            self.emit(f"read &{self.rng.choice(arrays).record},%E; sys 75,%E,%A; cmp %A,40; "
                      f"jlt {over}; sys 77,%E,{self.one_of('0 39')},{self.one_of(INTS)}; "
                      f"{over}: sys 76,%E,{self.one_of(INTS)};")

    def lookup(self) -> None:
        array, register = self.rng.choice(self.arrays), self.one_of(INTS)
        self.emit(f"and {self.one_of(INTS)},{self.one_of('31 31 63')}; cp %A,%E; "
                  f"{array.start} add %A,%E; "
                  + self.rng.choice([f"read %A,{register};", f"write {register},%A;"]))

    def pixel(self) -> None:
        self.emit(f"{self.get_index('%E')} sys 115,{self.one_of(INTS)},%E; and %B,31; "
                  f"sys 54,%A,{self.one_of(INTS)};")

    def call(self) -> None:
        self.emit("call bump;")

    def branch(self) -> None:
        over = self.name("over")
        self.emit(f"cmp {self.one_of(f'{INTS} {REALS}')},{self.number()}; "
                  f"{self.one_of('jz jnz jlt jg')} {over};")
        self.write(self.rng.randint(1, 3), self.steps())
        self.emit(f"{over}:")

    def change_kind(self) -> None:
        """In one pass, a cell that the loop has yet to reach, or a variable, gets an odd number."""
        over, array = self.name("over"), self.rng.choice(self.arrays)
        target = self.rng.choice([f"{array.start} add %A,{self.rng.randrange(array.size)};",
                                  f"cp &{self.rng.choice(self.variables)},%A;"])
        odd = self.cell_with(0)
        self.emit(f"{self.get_index('%E')} cmp %E,{self.rng.randrange(self.count)}; jnz {over};",
                  f"write {self.one_of(self.oddities)},{odd}; {target} sys 26,{odd},%A,1;"
                  if self.chance(0.5) else f"{target} write {self.one_of(self.oddities)},%A;",
                  f"{over}:")


DIALECT = Dialect("cells", ".asm", lambda rng: CellsWriter(rng).program(), None,
                  declaration=r"\s*(#define|\w+:)")
