// The error lies before the long string, which is therefore not to blame.
// RUN: not attoc -fsyntax-only %s 2>&1 | %{messages}
// CHECK: :[[@LINE+1]]:1: error: this list has no closing ']'
["one
two"
