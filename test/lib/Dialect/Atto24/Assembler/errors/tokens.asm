// Each faulty token makes one error, and the next statement is read as usual.
// RUN: not attoc -fsyntax-only %s 2>&1 | %{messages}
// CHECK: :[[@LINE+1]]:6: error: invalid number '1e5'; write one as 12, -0.5 or 0x1F
push 1e5;
// CHECK: :[[@LINE+1]]:6: error: invalid number '5.'; write one as 12, -0.5 or 0x1F
push 5.;
// CHECK: :[[@LINE+1]]:6: error: invalid number '1.2.3'; write one as 12, -0.5 or 0x1F
push 1.2.3;
// CHECK: :[[@LINE+1]]:6: error: invalid number '0x'; write one as 12, -0.5 or 0x1F
push 0x;
// CHECK: :[[@LINE+1]]:6: error: invalid number '12_000'; write one as 12, -0.5 or 0x1F
push 12_000;
// CHECK: :[[@LINE+1]]:6: error: a number has no '#' before it
push #5;
// CHECK: :[[@LINE+1]]:6: error: unexpected character '$'; it starts only the 16 hex digits of a cell's bits, and a hex number is written 0x1F
push $FF;
// CHECK: :[[@LINE+1]]:6: error: unknown register '%K'; the registers are %A to %J, %SP and %SBP
push %K;
// CHECK: :[[@LINE+1]]:6: error: expected the name of a define directly after '&'
push & name;
// CHECK: :[[@LINE+1]]:6: error: expected one character between single quotes; a string has double ones
push 'ab';
// CHECK: :[[@LINE+1]]:6: error: expected one character between single quotes; a string has double ones
push '';
// CHECK: :[[@LINE+1]]:6: error: the character 'é' takes 2 bytes, so it needs a string
push 'é';
// CHECK: :[[@LINE+1]]:7: error: unknown escape '\q'; a backslash is written '\\'
push '\q';
// CHECK: :[[@LINE+1]]:10: error: unknown escape '\q'; a backslash is written '\\'
sys 2, "a\qb";
// CHECK: :[[@LINE+1]]:18: error: this string has no closing quote
#define unclosed "text;
// CHECK: :[[@LINE+1]]:1: error: this comment has no closing '*/'
/* never closed
