"""Writes strings.asm, which makes random str.* calls on one small area, and strings.out, which is
what a plain model of those calls says that it must print."""

import random
from pathlib import Path

SIZE = 96
# Mostly two letters, so that searches find things. The rest are odd ways to write a byte.
CELLS = [97] * 12 + [98] * 8 + [353, 97.5, 256, -159, -2147483648, 4294967394]


class Failure(Exception):
    """The call must fail, and change nothing."""


def need(condition: bool) -> None:
    if not condition:
        raise Failure


def as_int(cell: float) -> int:
    return (int(cell) + 2**31) % 2**32 - 2**31


def text(area: list[float], at: int) -> bytes:
    cells = [as_int(cell) for cell in area[at:]] + [0]
    return bytes(cell % 256 for cell in cells[:cells.index(0)])


def model(area: list[float], name: str, operands: list[int]) -> int:
    """Make the call on the area, and give its result."""
    def store(at: int, data: bytes) -> None:
        area[at:at + len(data)] = data

    first = text(area, operands[0])
    if name == "len":
        return len(first)
    if name == "copy":
        need(operands[2] <= len(first))
        store(operands[1], first[:max(operands[2], 0)])
        return operands[2]
    second = text(area, operands[1])
    if name == "cmp":
        return int(first == second)
    if name == "substr":
        need(0 <= operands[2] <= operands[3] <= len(first))
        return first[operands[2]:operands[3]].find(second)
    need(name == "join" or second != b"")
    pieces = [first + second] if name == "join" else first.split(second)
    store(operands[2], b"\0".join(pieces) + b"\0")
    return len(pieces[-1]) + 1


# For each call: how many addresses and numbers it takes, and whether it has a result.
SHAPES = {"len": (1, 0, True), "cmp": (2, 0, True), "substr": (2, 2, True), "copy": (2, 1, False),
          "join": (3, 0, False), "split": (3, 0, False)}
draw = random.Random(1)
rows, expected = [], []
for _ in range(1200):
    longest = draw.choice([2, 4, 10, 30])
    cells = CELLS[:draw.choice([13, 20, len(CELLS)])]
    area: list[float] = []
    while len(area) < SIZE:
        area += [*draw.choices(cells, k=draw.randrange(longest)), 0]
    area = area[:SIZE] + [0] * 64
    name = draw.choice(list(SHAPES))
    addresses, numbers, _ = SHAPES[name]
    places = [draw.randrange(draw.choice([3, SIZE])) for _ in range(addresses)]
    if name in ("substr", "split") and draw.random() < 0.8:  # Seek the end of some string.
        places[1] = max(area.index(0, places[1]) - draw.randint(1, 3), 0)
    length = len(text(area, places[0]))
    operands = places + sorted(draw.randint(-1, length + 1) for _ in range(numbers))
    rows.append(f"[do_{name},{(operands + [0] * 3)[:4]},{area[:SIZE]}]")
    try:
        result = model(area, name, operands)
    except Failure:
        result = -9
    checksum = 0
    for cell in area:
        checksum = (checksum * 31 + as_int(cell)) & 0x7FFFF
    expected.append(f"{result} {checksum}\n")

calls = ""
for name, (addresses, numbers, has_result) in SHAPES.items():
    registers = ["%B", "%C", "%D", "%E"][:addresses + numbers]
    calls += f"do_{name}: " + "".join(f"add {r},%I; mov %A,{r}; " for r in registers[:addresses])
    calls += f"sys str.{name} {','.join(registers + ['%A'] * has_result)}; jmp show;\n"
Path("strings.out").write_text("".join(expected) + "status 0\n")
Path("strings.asm").write_text(f"""#include <stdlib>
setErrAddr failed; sys mem.malloc {SIZE + 64},%I,%A; cp &rows,%J;
next:
  read %J,%H; cmp %H,0; jz end;
  inc %J; read %J,%B; inc %J; read %J,%C; inc %J; read %J,%D; inc %J; read %J,%E; inc %J;
  sys mem.fill %I,{SIZE + 64},0; sys mem.copy %J,%I,{SIZE}; add %J,{SIZE}; mov %A,%J;
  jmp %H;
{calls}failed: pop %A; cp -9,%A;
show:
  sys io.printNum %A; sys io.printASCII ' '; cp 0,%B; cp 0,%C;
sum:
  add %I,%C; read %A,%D; mul %B,31; add %A,%D; and %A,0x7FFFF; mov %A,%B;
  inc %C; cmp %C,{SIZE + 64}; jlt sum;
  sys io.printNum %B; sys io.printASCII 10; jmp next;
end: exit;
#define rows {",".join(rows)}, 0;
""")
