"""Random Atto-24 programs.

They end because control only moves down the text, unless it first spends from a cell of fuel that
nothing refills. Stores reach only the cells that are meant for them.
"""

import random
from dataclasses import dataclass

from generator import names
from generator.program import Dialect, Fragment, Program, Writer

INTS = "%A %B %C %D %E"
REALS = "%F %G %H %I %J"
SMALL = "0 0 1 1 -1 2 2 -2 3 4 -4 7 8 -8 10 -13 100 255"
EDGES = ("16777215 16777216 16777217 -16777217 33554435 4097 65536 46341 1000003 2147483647 "
         "2147483646 -2147483648 -2147483647 1073741824")
HUGE = ("2147483648 -2147483649 4294967295 4294967296 4294967299 140737488355329 281474976710656 "
        "-281474976710655 9007199254740991 9007199254740992 9223372036854775808 -0 -0")
FRACTIONS = f"0.5 -0.5 0.1 1.5 -2.75 0.999999999 16777216.5 2147483647.5 0.{'0' * 44}1 1{'0' * 39}"
JUMPS = "jz jnz jlt jg"
TABLE_SIZE = 8
SPARE_CELLS = 64
# On each turn it changes the value on top of the stack, which all threads share.
GUEST = "cp,%SP,%SBP,cmp,%SP,0,jz,14,pop,%H,inc,%H,push,%H,exit,jmp,0"

# `show` prints the cell `seen` closely enough to tell its last bits, and changes nothing.
# `dump` prints the flags, the registers and the top of the stack, and changes only the flags.
SHOW = """\
show: write %A,&showA; write %H,&showH; read &seen,%H; sys 0,%H; sys 1,47;
  and %H,65535; sys 0,%A; sys 1,47; mul %H,1048576.5; and %A,65535; sys 0,%A; sys 1,10;
  read &showA,%A; read &showH,%H; ret;
dump: write 0,&flags; jz dumpFlags; write -1,&flags; jlt dumpFlags; write 1,&flags;
dumpFlags: write %H,&dumpH; write %SBP,&cursor; read &flags,%H; sys 0,%H; read &dumpH,%H;
""" + "".join(f"  write {register},&seen; call show;\n"
              for register in f"{INTS} {REALS} %SP %SBP".split()) + """\
  cp %SP,%SBP;
dumpNext: cmp %SBP,0; jz dumpEnd; pop %H; push %H; write %H,&seen; call show; dec %SBP;
  write %A,&dumpA; sub %SP,%SBP; cmp %A,100; read &dumpA,%A; jlt dumpNext;
dumpEnd: read &cursor,%SBP; read &dumpH,%H; ret;
#define seen 0; #define showA 0; #define showH 0; #define dumpA 0; #define dumpH 0;
#define flags 0; #define cursor 0;"""

# Finds the instruction after the one that failed, and leaves its address in A.
SKIP = """\
  pop %B; read %B,%A; cmp %A,16; jnz measure; inc %B; read %B,%A; cmp %A,1; cp 2,%A; jz skip;
  cp 4,%A; jmp skip;
measure: add %A,&lengths; read %A,%A;
skip: add %A,%B; read &trapB,%B;
#define lengths [1,3,3,3,3,3,3,3,2,3,3,3,2,2,2,3,0,3,3,2,2,3,2,1,2,2,2,1,3,3,1,2,2];"""


def result_of(mnemonic: str) -> str:
    return "%F" if mnemonic in ("addf", "subf", "mulf", "div", "mod") else "%A"


@dataclass
class Routine:
    name: str
    is_tidy: bool
    takes: int
    gives: int


class Atto24Writer(Writer):
    def __init__(self, rng: random.Random) -> None:
        super().__init__(rng)
        self.ints = self.some_of(INTS, 2)
        self.reals = self.some_of(REALS)
        # With no sign of other numbers, the compiler predicts that every cell it reads is an int.
        self.only_ints = self.chance(0.25)
        pools = [EDGES] if self.only_ints else [EDGES, HUGE, FRACTIONS]
        self.numbers = " ".join([SMALL, *(pool for pool in pools if self.chance(0.55))])
        self.float_mnemonics = "mod" if self.only_ints else "addf subf mulf addf subf mulf div"
        self.handler = self.one_of("none exits returns resumes resumes resumes resumes")
        self.variables = [self.cell("v", self.one_of(pool))
                          for pool in (SMALL, EDGES, self.numbers) for _ in range(3)]
        self.routines = [Routine(self.symbol("routine"), self.chance(0.6), self.count(),
                                 self.count())
                         for _ in range(rng.randint(0, 6))]
        self.current = -1  # The index of the routine that is being written.
        self.is_tidy = False  # Fragments must leave the stack as it was, and end at their ends.
        self.sites = [self.name("site") for _ in range(3)]  # Instructions that get patched.
        self.unplaced = [] if self.only_ints else list(self.sites)
        self.places: list[str] = []  # Labels above, and labels promised below.
        self.promised: list[str] = []
        self.insist_on([self.formula, self.observe, self.refresh, self.call])
        if self.only_ints:
            self.avoid([self.divide, self.mathematics, self.interrupt, self.guest, self.patch,
                        self.site, self.odd_code, self.overlap])

    def program(self) -> Program:
        if self.handler != "none":
            self.emit("setErrAddr handler;")
        self.emit(*(f"push {self.number()};" for _ in range(self.rng.choice([0, 3, 8]))))
        if not self.only_ints:
            self.emit(f"sys 106,{len(GUEST.split(','))},{self.cell('guest', f'[{GUEST}]')};")
        if self.only_ints:  # Registers in code that nothing reaches would pass for NaNs.
            self.emit("jnz begin;", *(f"call {routine.name};" for routine in self.routines),
                      "call finish;", "begin:")
        self.main()
        for self.current, routine in enumerate(self.routines):
            self.routine(routine)
        self.emit(*(f"{label}:" for label in self.promised))
        self.emit(*(f"{site}: add %B,1;" for site in self.unplaced))
        self.emit("finish: call dump;")
        self.emit(*(f"read {cell},%H; write %H,&seen; call show;" for cell in self.variables))
        self.emit("sys 81,&array; exit;")
        self.trap_handler()
        show = SHOW.replace("1048576.5", "1048577") if self.only_ints else SHOW
        self.emit(*show.splitlines(), f"#define array [0,{TABLE_SIZE},{TABLE_SIZE},{self.row()}];",
                  f"#define table [{self.row()}];", "edge: [&lastCell];", "#define lastCell 0;")
        return Program(tuple(self.lines), is_deep=self.is_deep)

    def main(self) -> None:
        is_large = self.chance(0.015)
        top = self.name("lap")
        if self.chance(0.7):
            self.emit(f"{top}:")
            self.block(400 if is_large else self.rng.randint(4, 25))
            self.spend(self.rng.randint(1, 12), "finish")
            self.emit(f"jmp {top};")
        else:
            self.block(400 if is_large else self.rng.randint(4, 25))
            self.emit("jmp finish;")

    def trap_handler(self) -> None:
        if self.handler == "none":
            return
        self.emit("handler: call dump;")
        if self.handler == "exits":
            return self.emit("exit;")
        kept = self.cell("trap", "0")
        self.emit(f"write %A,{kept}; write %B,&trapB;", "#define trapB 0;")
        self.spend(30, "finish")
        restore = f"read &flags,%A; cmp %A,0; read {kept},%A;"
        if self.handler == "returns":
            return self.emit(f"pop %A; {restore} ret;")
        self.emit(*SKIP.splitlines())
        if self.chance(0.7):
            self.emit(f"write %A,resume; {restore}", "jmp; resume: 0;")
        else:
            self.emit(f"cp %A,%J; {restore}", "jmp %J;")

    # Operands.

    def count(self) -> int:
        return self.rng.choice([30, 33] if self.chance(0.01) else [0, 0, 1, 1, 2, 3])

    def number(self) -> str:
        return self.one_of(self.numbers)

    def row(self) -> str:
        return ",".join(self.number() for _ in range(TABLE_SIZE))

    def integer(self) -> str:
        return self.rng.choice(self.ints)

    def real(self) -> str:
        return self.rng.choice(self.reals)

    def register(self) -> str:
        return self.rng.choice([*self.ints, *self.reals, "%A", "%F"])

    def value(self) -> str:
        return self.register() if self.chance(0.7) else self.number()

    def cell(self, stem: str, value: object) -> str:
        name = self.name(stem)
        self.emit(f"#define {name} {value};")
        return f"&{name}"

    def spend(self, fuel: int, otherwise: str) -> None:
        cell = self.cell("fuel", fuel)
        self.emit(f"read {cell},%A; dec %A; write %A,{cell}; cmp %A,0; jlt {otherwise};")

    # Blocks.

    def quiet(self) -> dict[Fragment, float]:
        return {self.arithmetic: 8, self.refresh: 4, self.copy: 3, self.compare: 1, self.divide: 2,
                self.mathematics: 1, self.variable: 2, self.table: 1}

    def block(self, count: int | None = None) -> None:
        weights = self.quiet() | {
            self.formula: 4, self.observe: 7, self.observe_flags: 1, self.array: 0.7,
            self.heap: 0.2, self.call: 3, self.site: 0.5, self.patch: 0.3, self.odd_code: 0.2,
            self.deep_recursion: 0.06, self.interrupt: 0.1, self.sweep: 0.7, self.overlap: 0.4,
            self.namesake: 1.5 * self.has_hostile_names, self.banner: 0.3}
        if self.handler != "none":
            weights[self.trap] = 0.8
        if self.depth < 3:
            weights |= {self.branch: 2, self.loop: 1, self.saved: 1.5, self.dig: 1.5,
                        self.switch: 0.4, self.patched_jump: 0.1, self.recursion: 0.5}
            if self.handler != "returns":
                weights |= {self.pushed_return: 0.2, self.stray_return: 0.2}
        if not self.is_tidy:
            weights |= {self.push: 2, self.pop: 1.5, self.wander: 0.7, self.place: 0.7,
                        self.goto: 0.4, self.early_return: 0.3, self.computed_call: 0.4,
                        self.guest: 0.1}
        self.write(self.rng.randint(1, 4) if count is None else count, weights)

    def tidy_block(self, count: int | None = None) -> None:
        was_tidy, self.is_tidy = self.is_tidy, True
        self.block(count)
        self.is_tidy = was_tidy

    def rarely(self, *lines: str) -> None:
        """What deoptimises runs only at times, so that what follows it is tested too."""
        over = self.name("over")
        if self.chance(0.5):
            self.emit(f"{self.one_of(JUMPS)} {over};")
        else:
            turn = self.cell("turn", self.rng.randint(1, 5))
            self.emit(f"read {turn},%A; dec %A; write %A,{turn}; cmp %A,0; jnz {over};")
        self.emit(*lines, f"{over}:")

    # Numbers.

    def arithmetic(self) -> None:
        mnemonic = self.one_of(f"add sub mul mod mod and or xor {self.float_mnemonics}")
        self.emit(f"{mnemonic} {self.value()},{self.value()};")
        if self.chance(0.7):
            self.emit(f"{self.one_of('mov cp')} {result_of(mnemonic)},{self.register()};")

    def formula(self) -> None:
        """Starts from fresh ints and shows its result, so that a slip in it cannot go unseen."""
        left, right = self.rng.sample(self.ints, 2)
        self.emit(f"read {self.rng.choice(self.variables)},{left}; "
                  f"read {self.rng.choice(self.variables)},{right};")
        result = left
        for _ in range(self.rng.randint(1, 4)):
            operands = [result, self.rng.choice([left, right, self.number(), self.one_of(SMALL)])]
            if self.chance(0.25):
                operands.reverse()
            kept = self.real() if self.chance(0.8) else self.integer()
            mnemonic = self.one_of(f"mod mod mul mul add {self.float_mnemonics}")
            self.emit(f"{mnemonic} {','.join(operands)}; cp {result_of(mnemonic)},{kept};")
            result = kept
            steps = ["inc ", "dec "] + ([] if self.only_ints else [f"sys 87,{kept},"])
            if self.chance(0.3):
                self.emit(f"{self.rng.choice(steps)}{kept};")
        if self.chance(0.3):
            self.emit(f"cmp {result},{self.rng.choice([0, left, right])};")
            self.observe_flags()
        self.emit(f"write {result},&seen; call show;")

    def divide(self) -> None:
        self.emit(f"{self.one_of('div mod')} {self.register()},{self.value()};",
                  self.rng.choice([f"mov %F,{self.integer()};", "cmp %F,0;", "sys 0,%F;"]))

    def refresh(self) -> None:
        """A number from memory is one that the compiler cannot fold."""
        integer = self.integer()
        self.emit(f"read {self.rng.choice(self.variables)},{integer};")
        if self.chance(0.5):
            self.emit(f"cp {integer},{self.real()};")

    def copy(self) -> None:
        self.emit(self.rng.choice([f"{self.one_of('cp mov')} {self.value()},{self.register()};",
                                   f"{self.one_of('inc dec inc dec not')} {self.register()};"]))

    def compare(self) -> None:
        self.emit(f"cmp {self.value()},{self.value()};")

    def mathematics(self) -> None:
        call = self.one_of("87 87 88 97 98 99 100 100 103 28")
        last = self.rng.randint(0, 7) if call == "28" else self.register()
        self.emit(f"sys {call},{self.value()},{last};")

    def observe(self) -> None:
        register = self.register()
        self.emit(f"write {register},&seen; call show;" if self.chance(0.7) else
                  f"sys 0,{register}; sys 1,10;")

    def observe_flags(self) -> None:
        over = self.name("over")
        self.emit(f"{self.one_of(JUMPS)} {over}; sys 1,{self.rng.randint(97, 122)}; {over}:")

    # Memory.

    def variable(self) -> None:
        variable = self.rng.choice(self.variables)
        self.emit(self.rng.choice([f"read {variable},{self.register()};",
                                   f"write {self.value()},{variable};"]))

    def access(self, address: str) -> str:
        return self.rng.choice([f"read {address},{self.register()};",
                                f"write {self.value()},{address};"])

    def table(self) -> None:
        pointer = self.register()
        self.emit(f"and {self.register()},{TABLE_SIZE - 1}; add %A,&table; cp %A,{pointer}; "
                  + self.access(pointer))

    def array(self) -> None:
        mask = TABLE_SIZE if self.handler == "resumes" and self.chance(0.2) else TABLE_SIZE - 1
        self.emit(f"and {self.register()},{mask}; " + self.rng.choice([
            f"sys 83,&array,%A,{self.register()};", f"sys 82,&array,%A,{self.value()};",
            f"add %A,&table; sys 27,%A,{int(mask < TABLE_SIZE)},{self.value()};",
            f"sys 26,&table,{self.rng.choice(self.variables)},1;"]))

    def sweep(self) -> None:
        """A counted loop over the spare cells, which ends at the end of memory or just past it."""
        count, stride = self.rng.randint(1, 12), self.rng.choice([1, 1, 2, 3, -1, -2])
        overrun = self.rng.choice([-1, 0, 0, 1, 1, 2]) if self.handler == "resumes" else 0
        first = SPARE_CELLS + overrun - max(stride, 0) * (count - 1)
        start = self.rng.choice([0, 0, -5, 2**30 - 4, 2**31 - 40])
        step, jump, beyond = self.rng.choice([(1, "jlt", 0), (1, "jnz", 0), (2, "jlt", -1),
                                              (-1, "jnz", 0), (-1, "jg", 1), (-2, "jg", 1)])
        pointer, counter, limit, total = self.rng.sample(INTS.split()[1:], 4)
        top = self.name("sweep")
        access = self.rng.choice([f"write {counter},{pointer};",
                                  f"read {pointer},%A; add %A,{total}; mov %A,{total};"])
        self.emit(f"read edge,{pointer}; add {pointer},{first}; mov %A,{pointer}; "
                  f"read {self.cell('start', start)},{counter}; "
                  f"read {self.cell('limit', start + step * count + beyond)},{limit};",
                  f"{top}: {access}",
                  f"add {pointer},{stride}; mov %A,{pointer}; add {counter},{step}; "
                  f"mov %A,{counter}; cmp {counter},{limit}; {jump} {top};",
                  f"write {total},&seen; call show;")

    def banner(self) -> None:
        """A loop that stores a row of constants, kept in a vector register across a slow path."""
        counter, divisor, total = self.rng.sample(INTS.split()[1:], 3)
        divisors, top = self.cell("divisors", "[2,0,3,4]"), self.name("banner")
        self.emit(f"cp 0,{counter};",
                  f"{top}: add {divisors},{counter}; read %A,{divisor}; div 10,{divisor}; "
                  f"mov %F,{divisor}; add {total},{divisor}; mov %A,{total};",
                  *(f"add &table,{index}; write {self.rng.randint(1, 99)},%A;"
                    for index in range(TABLE_SIZE)),
                  f"inc {counter}; cmp {counter},4; jlt {top};",
                  f"write {total},&seen; call show; "
                  f"add &table,{TABLE_SIZE - 1}; read %A,%A; write %A,&seen; call show;")

    def heap(self) -> None:
        self.emit(f"sys 24,{self.one_of('1 100 3000')},%D,%E; write {self.value()},%D; "
                  f"read %D,{self.register()};")

    def perhaps_trap(self) -> None:
        """For the places where compiled code holds most: it must hand all of that over."""
        if self.handler == "resumes" and self.chance(0.3):
            self.trap()

    def trap(self) -> None:
        self.rarely(self.rng.choice([self.access("-1"), self.access("99999999"), "sys 1,256;",
                                     f"sys 83,&array,-1,{self.register()};",
                                     f"sys 82,&array,{TABLE_SIZE},{self.value()};"]))

    # The data stack.

    def push(self) -> None:
        self.emit(*(f"push {self.value()};" for _ in range(70 if self.chance(0.01) else 1)))

    def pop(self) -> None:
        self.emit(f"pop {self.register()};")

    def saved(self) -> None:
        registers = [self.register() for _ in range(self.count() + 1)]
        self.emit(*(f"push {register};" for register in registers))
        self.block()
        if self.chance(0.3):
            self.rng.shuffle(registers)
        self.emit(*(f"pop {register};" for register in reversed(registers)))

    def move_cursor(self, distance: int) -> None:
        if distance == 0:
            return
        other = self.register()
        steps = " ".join([f"{'inc' if distance > 0 else 'dec'} %SBP;"] * abs(distance))
        self.emit(self.rng.choice([
            steps, steps, f"add %SBP,{distance}; mov %A,%SBP;",
            f"sub %SBP,{-distance}; cp %A,%SBP;",
            f"mov %SBP,{other}; add {distance},{other}; mov %A,%SBP;"]))

    def dig(self) -> None:
        """Moves about among values of its own."""
        size = cursor = self.rng.randint(1, 5)
        self.emit(*(f"push {self.value()};" for _ in range(size)))
        for _ in range(self.rng.randint(1, 4)):
            target = self.rng.randint(0, size)
            self.move_cursor(target - cursor)
            cursor = target
            self.perhaps_trap()
            if self.chance(0.4):
                self.tidy_block(1)
            change = -1 if cursor > 0 and self.chance(0.6) else 1
            self.emit(f"pop {self.register()};" if change < 0 else f"push {self.value()};")
            size, cursor = size + change, cursor + change
        self.move_cursor(size - cursor)
        self.emit(*(f"pop {self.register()};" for _ in range(size)))

    def wander(self) -> None:
        """Puts the cursor anywhere, and keeps copies of it."""
        register = self.register()
        if self.chance(0.5):
            distance = self.rng.choice([-3, -2, -1, -1, 1])
            self.move_cursor(distance)
            self.block(2 if self.depth < 3 else 0)
            return self.move_cursor(self.rng.choice([-distance, -distance, 0]))
        self.emit(self.rng.choice([f"cp %SBP,{register};", f"cp %SP,{register};", "cp %SP,%SBP;",
                                   f"and {register},3; mov %A,%SBP;", "push %SBP;", "push %SP;",
                                   "push %SBP; pop %SBP;", f"mov {register},%SP;",
                                   f"cp %SBP,{register}; push 5; cp {register},%SBP;"]))

    # Control.

    def branch(self) -> None:
        otherwise, end = self.name("else"), self.name("end")
        if self.chance(0.7):
            self.compare()
        self.emit(f"{self.one_of(JUMPS)} {otherwise};")
        self.block()
        self.emit(f"jmp {end};", f"{otherwise}:")
        self.block(self.rng.randint(0, 2))
        self.emit(f"{end}:")

    def loop(self) -> None:
        top, end = self.name("loop"), self.name("end")
        counter = self.register()
        first = self.rng.choice([0, 0, -3, 16777213, 2147483645])
        self.emit(f"cp {first},{counter};", f"{top}:")
        self.block()
        self.spend(self.rng.choice([3, 10, 40]), end)
        self.emit(f"inc {counter}; cmp {counter},{first + self.rng.randint(2, 6)}; jlt {top};",
                  f"{end}:")

    def switch(self) -> None:
        cases, end = [self.name("case"), self.name("case")], self.name("end")
        table, pointer = self.cell("cases", ",".join(cases)), self.register()
        self.emit(f"and {self.register()},1; add %A,{table}; read %A,{pointer}; "
                  f"{self.one_of('jmp jmp jz jg')} {pointer};")
        for case in cases:
            self.emit(f"{case}:")
            self.block()
            if self.chance(0.7):
                self.emit(f"jmp {end};")
        self.emit(f"{end}:")

    def pushed_return(self) -> None:
        """The first push is there to mend a bad cursor, by a trap."""
        work, back, pointer = self.name("work"), self.name("back"), self.register()
        self.emit(f"push 0; push {back}; jmp {work};", f"{work}:")
        self.tidy_block()
        self.emit(f"pop {pointer}; jmp {pointer};", f"{back}: pop {pointer};")

    def stray_return(self) -> None:
        """A routine that is called by hand in a loop, and in time goes back to another place."""
        top, work, leave, stray, other, back, end = map(
            self.name, "loop work leave stray other back end".split())
        pointer = self.register()
        self.emit(f"{top}: push 0; push {back}; jmp {work};", f"{work}:")
        self.tidy_block()
        self.emit(f"pop {pointer};")
        self.spend(2, stray)
        self.emit(f"{leave}: jmp {pointer};", f"{stray}: cp {other},{pointer}; jmp {leave};",
                  f"{other}: sys 0,{pointer};", f"{back}: pop {pointer};")
        self.spend(4, end)
        self.emit(f"jmp {top};", f"{end}:")

    def place(self) -> None:
        self.places.append(self.promised.pop() if self.promised else self.name("place"))
        self.emit(f"{self.places[-1]}:")

    def goto(self) -> None:
        mnemonic, over = self.one_of(f"{JUMPS} call"), self.name("over")
        if self.places and self.chance(0.5):
            self.spend(self.rng.randint(1, 4), over)
            self.compare()
            self.emit(f"{mnemonic} {self.rng.choice(self.places)};", f"{over}:")
        else:
            self.promised.append(self.name("place"))
            self.rarely(f"{self.one_of('jmp jmp call')} {self.promised[-1]};")

    def interrupt(self) -> None:
        handler, over = self.name("interrupt"), self.name("over")
        self.emit(f"sys 114,7,{handler}; int 7; jmp {over};", f"{handler}:")
        self.write(2, self.quiet())
        self.emit("sys 120;", f"{over}:")

    def guest(self) -> None:
        self.rarely("sys 113,1;")

    # Routines.

    def routine(self, routine: Routine) -> None:
        self.is_tidy = routine.is_tidy
        self.emit(f"{routine.name}:")
        saved = [self.register() for _ in range(self.rng.randint(0, 4))]
        if saved and self.chance(0.3):  # What is saved is then not quite what came in.
            self.emit(f"{self.one_of('inc dec')} {self.rng.choice(saved)};")
        self.emit(*(f"push {register};" for register in saved))
        self.move_cursor(-len(saved) if routine.takes else 0)
        self.emit(*(f"pop {self.register()};" for _ in range(routine.takes)))
        self.move_cursor(len(saved) if routine.takes else 0)
        self.perhaps_trap()
        self.block(self.rng.randint(1, 8))
        self.emit(*(f"push {self.value()};" for _ in range(routine.gives)))
        self.move_cursor(-routine.gives if saved else 0)
        self.emit(*(f"pop {register};" for register in reversed(saved)))
        self.move_cursor(routine.gives if saved else 0)
        if routine.is_tidy or self.chance(0.8):
            self.emit("ret;")

    def callable(self, routines: list[Routine]) -> list[Routine]:
        return [routine for routine in routines if routine.is_tidy or not self.is_tidy]

    def call_one_of(self, routines: list[Routine]) -> None:
        if routines:
            routine = self.rng.choice(routines)
            self.emit(*(f"push {self.value()};" for _ in range(routine.takes)),
                      f"call {routine.name};",
                      *(f"pop {self.register()};" for _ in range(routine.gives)))

    def call(self) -> None:
        self.call_one_of(self.callable(self.routines[self.current + 1:]))

    def recursion(self) -> None:
        if routines := self.callable(self.routines[:self.current + 1]):
            over = self.name("over")
            self.spend(self.rng.randint(1, 8), over)
            self.call_one_of(routines[-2:])
            self.emit(f"{over}:")

    def computed_call(self) -> None:
        if routines := self.routines[self.current + 1:]:
            table = self.cell("routines", ",".join(r.name for r in self.rng.choices(routines, k=2)))
            pointer = self.register()
            self.emit(f"and {self.register()},1; add %A,{table}; read %A,{pointer}; "
                      f"call {pointer};")

    def namesake(self) -> None:
        """A routine that takes and gives what the C library's function of its name does."""
        register, choices = self.rng.choice([(self.integer(), names.INT_FUNCTIONS),
                                             (self.one_of("%H %I %J"), names.REAL_FUNCTIONS)])
        name, over = self.symbol("leaf", choices), self.name("over")
        self.emit(f"read {self.rng.choice(self.variables)},{register}; call {name}; "
                  f"write {register},&seen; call show; jmp {over};",
                  f"{name}: {self.one_of('inc dec')} {register}; ret;", f"{over}:")

    def early_return(self) -> None:
        if self.current >= 0:
            self.rarely("ret;")

    def deep_recursion(self) -> None:
        """Deeper than the native stack is allowed to get."""
        self.is_deep = True
        deep, bottom, over = self.name("deep"), self.name("bottom"), self.name("over")
        self.emit(f"call {deep}; jmp {over};", f"{deep}:")
        self.spend(self.rng.choice([3000, 400000]), bottom)
        self.emit(f"push {self.register()};")
        self.write(2, self.quiet())
        self.emit(f"call {deep};", f"pop {self.register()};")
        self.write(2, self.quiet())
        self.emit(f"{bottom}: ret;", f"{over}:")

    # Code as data.

    def site(self) -> None:
        if self.unplaced:
            mnemonic = self.one_of("add mul mulf mod cmp")
            self.emit(f"{self.unplaced.pop()}: {mnemonic} {self.value()},{self.value()};")
            self.observe()

    def patch(self) -> None:
        site, offset = self.rng.choice(self.sites), self.rng.randint(0, 2)
        value = self.one_of("1 2 3 6 10 15 29") if offset == 0 else self.number()
        fetch = ""
        if offset > 0 and self.chance(0.5):
            cell, value = self.cell("cell", self.register()), self.real()
            fetch = f"read {cell},{value}; " + self.rng.choice([
                "", f"push 0; push {value}; pop {value}; pop %A; ", f"inc {value}; ",
                f"mov {value},%G; mov %G,{value}; ", f"addf {value},1; cp %F,{value}; "])
        hidden = self.cell("address", site)
        address = self.rng.choice([f"add {site},{offset};", f"read {hidden},%A; add %A,{offset};"])
        store = self.rng.choice([f"write {value},%A;", f"write {value},&seen; sys 26,&seen,%A,1;"])
        line = f"{fetch}{address} {store}"
        if offset == 0 and self.chance(0.3):
            line = f"write {value},{site};"
        if self.chance(0.6):
            self.rarely(line)
        else:
            self.emit(line)

    def patched_jump(self) -> None:
        operand, first, second = self.name("operand"), self.name("first"), self.name("second")
        self.rarely(f"write {self.rng.choice([first, second])},{operand};")
        self.emit(f"{self.one_of('jmp jz jlt')}; {operand}: [{first}];", f"{first}:")
        self.block()
        self.emit(f"{second}:")

    def overlap(self) -> None:
        """Two instructions share a cell, which is patched in a way that the compiler cannot see."""
        shared, other, target = self.name("shared"), self.name("other"), self.register()
        value = self.cell("cell", target if self.chance(0.8) else self.number())
        self.emit(f"read {self.cell('address', shared)},%A; read {value},%H; write %H,%A;",
                  f"{self.one_of(JUMPS)} {other};")
        # The spare operand is the opcode of cp, mov, add or cmp, and `not` is its operand.
        self.emit(self.rng.choice([
            f"cp %A,%A, {self.one_of('11 11 21 1 15')}; {other}: not; {shared}: {self.number()};",
            f"cp; {other}: {self.one_of('24 25 8')}; {shared}: [{self.register()}];"]))
        self.emit(f"write {target},&seen; call show;")

    def odd_code(self) -> None:
        label, other, register = self.name("odd"), self.name("odd"), self.register()
        self.emit(self.rng.choice([
            f"add {label},1; jz %A; {label}: cp 24,{register};",  # `inc` hides in its operands.
            f"[25,{register}];",
            f"jmp {other}; {label}: 0; {other}: write {self.value()},{label}; "
            f"read {label},{register};",
            f"cp 87,%E; sys %E,{self.value()},{register};",
            f"cp {self.value()},7;",
            f"write {self.integer()},{label}; cp; {label}: 0,{register};"]))


DIALECT = Dialect("atto24", ".asm", lambda rng: Atto24Writer(rng).program(), None,
                  declaration=r"\s*(#define|\w+:$)")
