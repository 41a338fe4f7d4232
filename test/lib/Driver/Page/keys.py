"""What a program sees of the keyboard, and of fingers on the on-screen buttons."""

# REQUIRES: wasm32-wasi, wasm-opt, chromium
# RUN: %{enter} && attoc keys.asm -o keys.html && %{python} %s

from harness.browser import Browser


def next_keys(browser: Browser) -> str:
    browser.run_to(browser.evaluate("stepper.frame") + 1)
    return browser.text("#output").split()[-1]


def start(browser: Browser, size: tuple[int, int], touch: bool) -> None:
    browser.open("keys.html", size, touch)
    browser.run_to(1)
    # The text pane takes its room from the buttons. They must not move once they are measured.
    browser.evaluate("document.querySelector('#terminal').style.display = 'none'")


with Browser() as browser:
    start(browser, (800, 600), touch=False)
    browser.keys([], ["up", "down", "left", "right", "z", "x"])
    assert next_keys(browser) == "6:654231"
    browser.keys(["up", "down", "left", "right", "x"], ["enter", "Space"])
    assert next_keys(browser) == "3:5"
    # The keys may go up while another window has them.
    browser.evaluate("dispatchEvent(new Event('blur'))")
    assert next_keys(browser) == "0:"

    for width, height in [(390, 750), (800, 360)]:
        start(browser, (width, height), touch=True)
        for part in ["canvas", "#arrows", "#buttons"]:
            box = browser.box(part)
            assert box["width"] > 0 and 0 <= box["left"] and box["right"] <= width, part
            assert box["height"] > 0 and 0 <= box["top"] and box["bottom"] <= height, part

        z, left = browser.point("[data-key=KeyZ]"), browser.point("#arrows", 0.1, 0.5)
        browser.touch("Start", left, z)
        assert next_keys(browser) == "2:52"
        # A finger slides into a corner of the pad, and then off it.
        browser.touch("Move", browser.point("#arrows", 0.9, 0.1), z)
        assert next_keys(browser) == "3:541"
        browser.touch("Move", browser.point("canvas"), z)
        assert next_keys(browser) == "1:5"
        browser.touch("End")
        assert next_keys(browser) == "0:"

        for key, seen in [("KeyX", "1:6"), ("Enter", "1:")]:
            browser.touch("Start", browser.point(f"[data-key={key}]"))
            browser.touch("End")
            assert [next_keys(browser), next_keys(browser)] == [seen, "0:"]
