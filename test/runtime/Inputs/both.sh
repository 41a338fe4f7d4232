#!/bin/sh
# Usage: both.sh PROGRAM [INPUT]. Prints the program's output, errors and status, or fails if
# compiled code and the interpreter differ in them.
for way in -O2 -finterpret; do
  attoc -w "$way" "$1" -o "program$way" || exit 1
  "./program$way" < "${2:-/dev/null}" > "result$way" 2>&1
  echo "status $?" >> "result$way"
done
diff result-O2 result-finterpret >&2 && cat result-O2
