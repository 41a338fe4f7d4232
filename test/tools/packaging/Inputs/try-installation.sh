#!/bin/sh
# Compiles every example with the attoc installed at this prefix, and runs each that needs no input.
# Nothing else is on the path, and the link line must name nothing of the build or the checkout.
set -eu
prefix=$1
attoc() { PATH=/absent "$prefix/bin/attoc" "$@"; }

examples=$prefix/share/doc/attoc/examples
attoc -v "$examples/hello.asm" -o hello 2>&1 | grep -F "$prefix/lib/attoc/"
./hello | grep -x 'Hello from attoc!'

# An included file is no program by itself.
find "$examples" -type f ! -name '*.md' | sort | while read -r source; do
  grep -rqF "#include \"$(basename "$source")\"" "$examples" && continue
  echo "$source"
  attoc -Werror "$source" -o example
  seq 5 5 100 | ATTO_HEADLESS=1 ATTO_MAX_FRAMES=10 ./example >/dev/null
done
