#!/bin/sh
set -e
attoc -w -finterpret --run "$1" >"$1.out"
test -s "$1.out"
attoc -w --run "$1" | diff "$1.out" - >&2
attoc -w --target=x86_64-linux-gnu -emit-llvm "$1" -o - | sed -n '/^define.*@start(/,/^}/p'
