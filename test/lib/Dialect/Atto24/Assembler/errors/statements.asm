// Statements that start or end wrongly.
// RUN: not attoc -fsyntax-only %s 2>&1 | %{messages}
// CHECK: :[[@LINE+1]]:1: error: a statement cannot start with '%A'; to lay it down as data, put it in brackets
%A, 1;
// CHECK: :[[@LINE+1]]:1: error: a statement cannot start with '&block'; to lay it down as data, put it in brackets
&block;
// CHECK: :[[@LINE+1]]:1: error: a statement cannot start with ','
, 1;
// CHECK: :[[@LINE+1]]:7: error: this ']' closes no list
push 1];
// CHECK: :[[@LINE+1]]:1: error: this list has no closing ']'
[1, [2, 3];
// CHECK: :[[@LINE+1]]:8: error: expected ';' before 'here:'
push 1 here: exit;
// CHECK: :[[@LINE+1]]:8: error: expected ';' before '#define'
push 1 #define N 2;
// CHECK: :[[@LINE+1]]:8: error: 'pop' is an instruction, and no label or define; is a ';' missing before it?
push 1 pop %A;
push 1,
// CHECK: :[[@LINE+1]]:1: error: 'pop' is an instruction, and no label or define; is a ';' missing before it?
pop %A;
// CHECK: :[[@LINE+1]]:1: error: 'add' takes 2 operands, but has 1
add 1;
// CHECK: :[[@LINE+1]]:1: error: 'sys' takes 1 operand, but has none
sys;
// CHECK: :[[@LINE+1]]:1: error: 'jmp' takes 1 operand, but has none
jmp;
here2: exit;
