"""Plays the example game in a real window, with real key presses, then resizes and closes it."""

# REQUIRES: sdl2, Xvfb, xdotool, xwd
# RUN: %{enter} && attoc %{examples}/starfall/starfall.asm -o game && %{python} %s

import os
import subprocess
from pathlib import Path

from harness.desktop import Desktop
from harness.frames import (HEIGHT, PATIENCE, WIDTH, Moves, checksum, key_changes, play_headless,
                            read_log, wait_until)

MOVES: Moves = {3: ["z"], 5: [], 20: ["right", "up"], 50: ["z", "down"], 110: ["left"], 130: []}
TAP, RESIZE, CLOSE = 140, 150, 170


def shows(desktop: Desktop, want: str, scale: int, margin: int) -> bool:
    """Whether the window has that picture, with sharp pixels, between two black margins."""
    rows = desktop.screenshot()
    picture = [b"".join(row[3 * x:3 * x + 3] for x in range(margin, margin + scale * WIDTH, scale))
               for row in rows[::scale]]
    black = bytes(3 * margin)
    enlarged = [black + b"".join(row[x:x + 3] * scale for x in range(0, len(row), 3)) + black
                for row in picture for _ in range(scale)]
    return rows == enlarged and checksum(b"".join(picture)) == want


def run_to(frame: int) -> None:
    wait_until(f"frame {frame} is shown",
               lambda: len(read_log("log")) > frame or game.poll() is not None)
    assert read_log("log") == expected[:frame + 1], f"the frames up to {frame} differ"


def stop(frame: int) -> Path:
    return Path(f"frames/{frame:06}.png")


expected = play_headless("./game", {**MOVES, TAP: ["up"], TAP + 1: []}, CLOSE + 1)
assert expected != play_headless("./game", MOVES, CLOSE + 1), "the tap must make a difference"

# A frame is saved after it is shown and before the keys are taken. Where its file is a pipe, the
# game stands still there until we read it; so nothing depends on how fast the machine is.
os.mkdir("frames")
for frame in [*MOVES, TAP, RESIZE, CLOSE]:
    os.mkfifo(stop(frame))

with Desktop() as desktop:
    game = subprocess.Popen("./game", env={**os.environ, "ATTO_FRAME_DIR": "frames",
                                           "ATTO_FRAME_LOG": "log"})
    try:
        run_to(min(MOVES))
        desktop.focus("Atto-24")
        for frame, up, down in key_changes(MOVES):
            run_to(frame)
            desktop.keys(up, down)
            stop(frame).read_bytes()

        run_to(TAP)
        wait_until("the window shows the frame", lambda: shows(desktop, expected[TAP], 2, 0))
        desktop.keys([], ["up"])
        desktop.keys(["up"], [])
        stop(TAP).read_bytes()

        run_to(RESIZE)
        desktop.resize(3 * WIDTH + 200, 3 * HEIGHT)
        stop(RESIZE).read_bytes()

        run_to(CLOSE)
        wait_until("the picture fills the window", lambda: shows(desktop, expected[CLOSE], 3, 100))
        desktop.close_window()
        stop(CLOSE).read_bytes()
        assert game.wait(PATIENCE) == 0
        assert read_log("log") == expected
    finally:
        game.kill()
