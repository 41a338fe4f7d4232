// A string may span lines, so a missing quote shows only at the next string.
// RUN: not attoc -fsyntax-only %s 2>&1 | %{messages}
#define first "one;
// CHECK: :[[@LINE+2]]:20: error: this string has no closing quote
// CHECK: :[[@LINE-2]]:15: note: the string before it starts here; is its closing quote missing?
#define second "two";
