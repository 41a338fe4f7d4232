"""The text pane: programs that print, read and fail."""

# REQUIRES: wasm32-wasi, wasm-opt, chromium
# RUN: %{enter} && attoc echo.pasm -o echo.html && attoc endless.asm -o endless.html
# RUN: attoc markup.asm -o $'<i>"a" & {{program}} \xff.html' && mv ./*i*a*.html markup.html
# RUN: %{python} %s

from harness.browser import Browser
from harness.frames import wait_until


def texts(browser: Browser, stream: str) -> str:
    return str(browser.evaluate(f"[...document.querySelectorAll('#output .{stream}')]"
                                ".map(span => span.textContent).join('')"))


with Browser() as browser:
    browser.open("echo.html")
    for line, printed in [("12", "12\n"), ("10h 7", "12\n16\n7\n")]:
        browser.type_line(line)
        wait_until("it answers", lambda: texts(browser, "stdout") == printed)
    assert texts(browser, "stdin") == "12\n10h 7\n"
    assert browser.box("canvas")["width"] == 0

    # Lines that are pasted stay lines, and wait for their turn. What follows the last is not sent.
    browser.evaluate("""{
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", "1\\r\\n2\\n3");
        document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    }""")
    wait_until("it answers", lambda: texts(browser, "stdout").endswith("7\n1\n2\n"))
    browser.type_line("4")
    wait_until("it answers", lambda: texts(browser, "stdout").endswith("2\n34\n"))

    browser.click("#end")
    assert browser.wait_for_end() == "Ended with status 70"
    assert "echo.pasm:12: runtime error: " in texts(browser, "stderr")
    assert browser.box("#line")["width"] == 0 < browser.box("#restart")["width"]

    # Whatever the name and the output hold, they are text.
    browser.open("markup.html")
    assert browser.wait_for_end() == "Ended"
    assert browser.text("title") == browser.text("h1") == '<i>"a" & {{program}} \ufffd'
    assert browser.text("#output") == "</script><b>bold</b> &amp; {{title}} <!-- é 日本\n"
    assert browser.evaluate("document.querySelectorAll('b, i').length") == 0

    # Endless output neither freezes the page nor fills the memory: the oldest is dropped.
    browser.open("endless.html")
    browser.wait_for("parseInt(document.querySelector('#output').textContent) > 0")
    numbers = [int(line.split()[0]) for line in browser.text("#output").splitlines()]
    assert numbers == list(range(numbers[0], numbers[-1] + 1)) and len(numbers) > 5000
