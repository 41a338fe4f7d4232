"""Random Atto-24 images: instructions and calls with wild operands, among cells of noise.

These need not end. What matters most is that none dies of a signal. A line is a row of cells,
each a number or the bits of a NaN.
"""

import random
import re
import struct
from pathlib import Path

from generator.program import Dialect, Program, Writer

ABI = Path(__file__).resolve().parents[2] / "runtime" / "abi"
WILD = ("-1 -0.0 0.5 -2.5 255 256 320 240 65536 1e6 67108863 67108864 2147483647 -2147483648 "
        "2147483648 4294967295 9007199254740992 1e300 -1e300 5e-324 inf -inf 0x7ff8000000000000 "
        "0xfff8000000000000 0x7ff0000000000001 0x7ff80001e0000000 0xffffffffffffffff")
SLEEP = 8


def register(code: int) -> str:
    return hex(0x7FF8 << 48 | code << 29)


def read_opcodes() -> dict[str, tuple[int, str]]:
    """The number of each, and a letter for each operand: value, result or target."""
    rows = re.findall(r'\(\w+, (\d+), "(\w+)", "(\w*)"\)', (ABI / "Atto24Opcodes.def").read_text())
    return {name.lower(): (int(number), operands) for number, name, operands in rows}


def read_calls() -> dict[int, str]:
    rows = re.findall(r"^ATTO24_CALL\((\d+),([^)]*)\)", (ABI / "Atto24Calls.def").read_text(), re.M)
    return {int(number): "".join("r" if "Result" in kind else "v"
                                 for kind in re.findall(r" ((?:Int|Number)\w*)", rest))
            for number, rest in rows if int(number) != SLEEP}


OPCODES, CALLS = read_opcodes(), read_calls()


class ImageWriter(Writer):
    def __init__(self, rng: random.Random) -> None:
        super().__init__(rng)
        self.registers = [register(code) for code in rng.sample(range(1, 13), rng.randint(3, 12))]
        # Calls that work on the same things have numbers close together.
        first = rng.choice(list(CALLS))
        self.calls = [number for number in CALLS if abs(number - first) < 12 or number in (24, 53)]
        self.wildness = rng.choice([0.02, 0.1, 0.3])
        self.address = 0
        self.insist_on([self.instruction, self.call])

    def program(self) -> Program:
        self.prologue()
        self.write(self.rng.randint(30, 150),
                   {self.instruction: 6, self.call: 4, self.show: 3, self.noise: 0.3})
        return Program(tuple(self.lines))

    def cells(self, *cells: object) -> None:
        self.address += len(cells)
        self.emit(" ".join(map(str, cells)))

    def lay(self, mnemonic: str, *operands: object) -> None:
        self.cells(OPCODES[mnemonic][0], *operands)

    def prologue(self) -> None:
        """Goes on after a trap at the next cell. A jump to 0 or too many traps end the program,
        since one that runs on costs time and cannot be compared."""
        e, fuel, handler, end = register(5), 2, 3, 22
        self.lay("jmp", end)
        self.cells(300)
        for mnemonic, *operands in (("read", fuel, e), ("dec", e), ("write", e, fuel),
                                    ("cmp", e, 0), ("jlt", -1), ("pop", e), ("inc", e), ("jmp", e)):
            self.lay(str(mnemonic), *operands)
        self.lay("write", OPCODES["exit"][0], 0)
        self.lay("seterraddr", handler if self.chance(0.9) else 0)

    def operand(self, role: str) -> object:
        if role == "t" and self.chance(0.97):
            return self.address + self.rng.randint(2, 20)
        if self.chance(self.wildness):
            return self.one_of(WILD)
        if role == "r" or self.chance(0.5):
            return self.rng.choice(self.registers)
        return self.rng.choice([0, 1, self.rng.randint(0, 16), self.rng.randint(12, 600)])

    def instruction(self) -> None:
        mnemonic = self.rng.choice(sorted(OPCODES.keys() - {"exit", "sys", "seterraddr"}))
        self.lay(mnemonic, *map(self.operand, OPCODES[mnemonic][1]))

    def call(self) -> None:
        number = self.rng.choice(self.calls)
        self.lay("sys", number, *map(self.operand, CALLS[number]))

    def show(self) -> None:
        self.lay("sys", 0, self.rng.choice(self.registers))

    def noise(self) -> None:
        self.cells(self.rng.choice([hex(self.rng.getrandbits(64)), self.rng.randint(0, 35)]))


def encode(program: Program) -> bytes:
    return b"".join(struct.pack("<Q", int(cell, 16)) if cell.startswith("0x") else
                    struct.pack("<d", float(cell)) for cell in program.text.split())


DIALECT = Dialect("bytecode", ".bytecode", lambda rng: ImageWriter(rng).program(), None,
                  declaration="$", encode=encode, always_ends=False)
