"""A program may nest its calls deeper than the browser can, and may pause down there."""

# REQUIRES: wasm32-wasi, wasm-opt, chromium
# RUN: %{enter} && attoc deep.asm -o deep.html && %{python} %s

from harness.browser import Browser

with Browser() as browser:
    browser.open("deep.html")
    assert (browser.wait_for_end(), browser.text("#output")) == ("Ended", f"{sum(range(50001)):g}")
