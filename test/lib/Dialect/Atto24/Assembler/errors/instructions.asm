// An unknown instruction gets the advice that fits. A word that was meant for a label is not
// reported again where it is used.
// RUN: not attoc -fsyntax-only %s 2>&1 | %{messages}
#define pair 1, 2;
// CHECK: :[[@LINE+1]]:10: error: unknown instruction 'psuh'; did you mean 'push'?
routine: psuh 1;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'PSUH'; did you mean 'PUSH'?
PSUH 1;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'je'; did you mean 'jz'?
je routine;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'jge'; did you mean 'jg'? It jumps on equal too
jge routine;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'jle'; swap the operands of the 'cmp', and use 'jg'
jle routine;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'halt'; did you mean 'exit'?
halt;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'db'; data needs no word before it
db 1, 2;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'define'; did you mean '#define'?
define N 5;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'pair'; to lay a define's cells down here, write '[pair]'
pair;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'routine'; did you mean 'call routine'?
routine;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'xyzzy'
xyzzy 1;
// CHECK: :[[@LINE+1]]:9: error: unknown instruction 'set'; a comment starts with '//'
push 1; set the counter
push 1
// CHECK: :[[@LINE+1]]:1: error: undefined name 'prnt'
prnt %A
push 1
// CHECK: :[[@LINE+1]]:1: error: undefined name 'print'; printing is a system call, such as 'sys io.printNum'
print %A;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'spaced'; a label has no space before its ':'
spaced : jmp spaced;
// CHECK: :[[@LINE+1]]:1: error: unknown instruction 'forgotten'; if it is a label, put ':' after it
forgotten
jmp forgotten;
