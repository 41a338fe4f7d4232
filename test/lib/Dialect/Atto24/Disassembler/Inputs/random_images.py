"""Writes COUNT seeded random Atto-24 images to the current folder."""

import random
import struct
import sys
from pathlib import Path

NAN = 0x7FF8000000000000
A = struct.pack("<Q", NAN + (9 << 29))
TEXTS = ["hello", "a\"b\\c;'", "é\u00a0漢\u201c", "\r\n\t", "// /*", "..#\n" * 30, "\x1a", "\ufeff"]
NUMBERS = [-0.0, 0.5, -1, 33, 34.5, 1e15, 1e300, 5e-324, 2**31, float("inf")]


def numbers(*values: float) -> bytes:
    return struct.pack(f"<{len(values)}d", *values)


def piece(rng: random.Random, size: int) -> bytes:
    register = struct.pack("<Q", NAN + (rng.randrange(14) << 29))
    address = numbers(rng.randrange(size + 2))
    return rng.choice([
        numbers(rng.randrange(35)),
        numbers(rng.choice([1, 11, 17, 18])) + address + register,
        numbers(rng.choice([13, 14, 19, 22, 26])) + rng.choice([address, address, register]),
        numbers(1) + address + register + numbers(17) + A + A + numbers(22) + A,
        numbers(16, rng.choice([1, 2, 49, rng.randrange(125)])) + address,
        numbers(*rng.choice(TEXTS).encode(), 0),
        numbers(rng.choice(NUMBERS)),
        numbers(0) * rng.choice([1, 1, 1, rng.randrange(200)]),
        address,
        register,
        rng.randbytes(8),
    ])


def image(seed: int) -> bytes:
    rng = random.Random(seed)
    size = rng.choice([seed % 8, 30, 300])
    cells = b""
    while len(cells) < 8 * size:
        cells += piece(rng, size)
    return cells[:8 * size] + rng.choice([b"", numbers(27)])


for seed in range(int(sys.argv[1])):
    Path(f"random{seed}.bytecode").write_bytes(image(seed))
