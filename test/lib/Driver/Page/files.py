"""A page's files are in memory, and behave as those on a disk do."""

# REQUIRES: wasm32-wasi, wasm-opt, chromium
# RUN: %{enter} && attoc files.asm -o files.html && not attoc --run files.asm > native 2>&1
# RUN: %{python} %s

from pathlib import Path

from harness.browser import Browser

native = Path("native").read_text()
assert native.startswith("a/b\nthird\nzweite Größe\n3\nhello\n0110\nfiles.asm:24: runtime error: ")

with Browser() as browser:
    browser.open("files.html")
    assert browser.wait_for_end() == "Ended with status 70"
    assert browser.text("#output") == native
