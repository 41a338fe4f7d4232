"""What a program draws when it runs headless, for tests to compare a window or a page with."""

import os
import subprocess
import time
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

WIDTH, HEIGHT = 320, 240
PATIENCE = 180  # Seconds. It only keeps a broken test from waiting for ever.

# The keys that are held from the end of each of these frames on.
Moves = dict[int, list[str]]


def checksum(rgb: bytes) -> str:
    """As the frame log has it."""
    return f"{zlib.crc32(rgb):08x}"


def read_log(path: str) -> list[str]:
    """The checksum of each frame that has been logged so far."""
    lines = Path(path).read_text().split("\n")[:-1] if os.path.exists(path) else []
    return [line.split()[1] for line in lines]


def play_headless(program: str, moves: Moves, frames: int) -> list[str]:
    Path("headless.keys").write_text("".join(f"{n} {' '.join(moves[n])}\n" for n in moves))
    settings = {"ATTO_HEADLESS": "1", "ATTO_KEYS": "headless.keys",
                "ATTO_FRAME_LOG": "headless.log", "ATTO_MAX_FRAMES": str(frames)}
    subprocess.run([program], env={**os.environ, **settings}, check=True, timeout=PATIENCE)
    return read_log("headless.log")


def key_changes(moves: Moves) -> Iterator[tuple[int, list[str], list[str]]]:
    """Each of the frames, with the keys that go up and the keys that go down at its end."""
    held: list[str] = []
    for frame, keys in sorted(moves.items()):
        yield frame, [k for k in held if k not in keys], [k for k in keys if k not in held]
        held = keys


def wait_until(what: str, has_happened: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not has_happened():
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting until {what}")
        time.sleep(0.02)
