"""The runtime has its own PNG encoder and its own CRC. This checks both against zlib."""

# RUN: %{enter} && ATTO_HEADLESS=1 ATTO_FRAME_DIR=new/frames ATTO_FRAME_LOG=new/log \
# RUN:   attoc --run pictures.asm && %{python} %s

import struct
import zlib
from collections.abc import Iterator
from pathlib import Path

from harness.frames import HEIGHT, WIDTH, checksum, read_log


def chunks(png: bytes) -> Iterator[tuple[bytes, bytes]]:
    assert png[:8] == b"\x89PNG\r\n\x1a\n"
    rest = png[8:]
    while rest:
        end = 8 + int.from_bytes(rest[:4], "big")
        assert zlib.crc32(rest[4:end]) == int.from_bytes(rest[end:end + 4], "big")
        yield rest[4:8], rest[8:end]
        rest = rest[end + 4:]


def decode(png: bytes) -> bytes:
    parts = dict(chunks(png))
    assert list(parts) == [b"IHDR", b"IDAT", b"IEND"]
    assert parts[b"IHDR"] == struct.pack(">II5B", WIDTH, HEIGHT, 8, 2, 0, 0, 0)
    rows = bytearray(zlib.decompress(parts[b"IDAT"]))
    assert rows[::1 + 3 * WIDTH] == bytes(HEIGHT), "a row has a filter"
    del rows[::1 + 3 * WIDTH]
    return bytes(rows)


files = sorted(Path("new/frames").iterdir())
assert [file.name for file in files] == ["000000.png", "000001.png", "000002.png"]
pictures = [decode(file.read_bytes()) for file in files]
assert [checksum(picture) for picture in pictures] == read_log("new/log")
assert pictures[0] == bytes(3 * WIDTH * HEIGHT) and len(set(pictures)) == 3
