"""Plays the example game in its page. Each picture must be the one that the native game draws."""

# REQUIRES: wasm32-wasi, wasm-opt, chromium
# RUN: %{enter} && attoc %{examples}/starfall/starfall.asm -o game
# RUN: attoc %{examples}/starfall/starfall.asm -o starfall.html && %{python} %s

from harness.browser import Browser
from harness.frames import Moves, key_changes, play_headless

MOVES: Moves = {3: ["z"], 5: [], 20: ["right", "up"], 50: ["z", "down"], 110: ["left", "z"],
                130: ["z"]}
TAP, LAST = 140, 480

expected = play_headless("./game", {**MOVES, TAP: ["up", "z"], TAP + 1: ["z"]}, LAST + 1)
assert expected[LAST] != play_headless("./game", MOVES, LAST + 1)[LAST], "the tap must show"

with Browser() as browser:
    browser.open("starfall.html", size=(1000, 816))
    for frame, up, down in key_changes(MOVES):
        browser.run_to(frame)
        assert browser.canvas() == expected[frame], f"frame {frame} differs"
        browser.keys(up, down)

    # A key that goes down and up between two frames is not lost.
    browser.run_to(TAP)
    browser.keys([], ["up"])
    browser.keys(["up"], [])
    browser.run_to(LAST)
    browser.save_screenshot("page.png")
    assert browser.canvas() == expected[LAST]

    assert browser.box("canvas")["height"] >= 720
    style = "getComputedStyle(document.querySelector('canvas'))"
    assert browser.evaluate(f"{style}.imageRendering") == "pixelated"
    assert browser.evaluate(f"{style}.objectFit") == "contain"
    assert browser.box("#arrows")["width"] == browser.box("#terminal")["width"] == 0
    assert browser.evaluate("performance.getEntriesByType('resource').map(r => r.name)"
                            ".filter(name => !/^(blob|data):/.test(name))") == []
