"""A program may nest its calls deeper than the browser can, and may pause down there."""

# REQUIRES: wasm32-wasi, wasm-opt, chromium
# RUN: %{enter} && attoc deep.asm -o deep.html && attoc flood.asm -o flood.html
# RUN: attoc -O0 flood.asm -o flood-O0.html && %{python} %s

from harness.browser import Browser

with Browser() as browser:
    browser.open("deep.html")
    assert (browser.wait_for_end(), browser.text("#output")) == ("Ended", f"{sum(range(50001)):g}")
    for page in "flood.html", "flood-O0.html":
        browser.open(page)
        assert (browser.wait_for_end(), browser.text("#output")) == ("Ended", "4800\n"), page
