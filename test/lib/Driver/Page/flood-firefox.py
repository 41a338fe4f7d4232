"""Firefox counts its stack in its own way, so the recursion of recursion.py is tried there too."""

# REQUIRES: wasm32-wasi, wasm-opt, firefox-esr
# RUN: %{enter} && attoc flood.asm -o flood.html && %{python} %s

from harness.firefox import run_page

assert run_page("flood.html") == ("Ended", "4800\n")
