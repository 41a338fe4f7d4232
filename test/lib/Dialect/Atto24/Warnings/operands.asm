// Operands that the machine will read otherwise than the source suggests.
// RUN: attoc -fsyntax-only %s 2>&1 | %{messages}
#include <io>
#define text "hi";
// CHECK: :[[@LINE+1]]:9: warning: 'push' takes 1 operand, but has 2; the rest will run as instructions [-Wextra-operands]
push 1, 2;
// CHECK: :[[@LINE+1]]:13: warning: 'add' takes 2 operands, but has 3; its result always goes to %A [-Wextra-operands]
add %A, %B, %C;
// CHECK: :[[@LINE+1]]:5: warning: 'nop' takes no operands, but has 1; the rest will run as instructions [-Wextra-operands]
nop 0;
// CHECK: :[[@LINE+2]]:17: warning: 'io.printStr' takes 1 operand, but has 3; 'text' is 3 cells, and its address is '&text' [-Wsystem-call]
// CHECK: :[[@LINE-8]]:14: note: expanded from define 'text'
sys io.printStr text;
// CHECK: :[[@LINE+1]]:17: warning: 'io.printStr' takes 1 operand, but has 3; a string is a cell for each byte, so define it and pass '&name' [-Wsystem-call]
sys io.printStr "hi";
// CHECK: :[[@LINE+1]]:1: warning: 'io.printNum' takes 1 operand, but has none; it will take the rest from the next instruction [-Wsystem-call]
sys io.printNum;
// CHECK: :[[@LINE+1]]:10: warning: 'sys 107' takes no operands, but has 1; the rest will run as instructions [-Wsystem-call]
sys 107, 1;
// CHECK: :[[@LINE+1]]:5: warning: unknown system call; their numbers go from 0 to 123 [-Wsystem-call]
sys 124;
// CHECK: :[[@LINE+1]]:1: warning: 'randomDistrubution.setProbibilities' takes 5 operands, but has 4; it will take the rest from the next instruction [-Wsystem-call]
sys 49, %A, 3, 1, 2;
// CHECK: :[[@LINE+1]]:9: warning: 'mov' stores to a register, and this is not one, so the value is dropped; the destination comes last, and only 'write' stores to memory [-Wdropped-result]
mov %A, 5;
// CHECK: :[[@LINE+1]]:7: warning: 'cp' stores to a register, and this is not one, so the value is dropped; only 'write' stores to memory [-Wdropped-result]
cp 1, 2;
// CHECK: :[[@LINE+1]]:5: warning: 'inc' stores to a register, and this is not one, so the value is dropped [-Wdropped-result]
inc 3;
// CHECK: :[[@LINE+1]]:7: warning: %SP cannot be set, so the value is dropped; the stack's cursor is %SBP [-Wdropped-result]
cp 0, %SP;

// These are right.
cp; slot: 0, %A;
sys io.printNum; 5;
sys %B, 1, 2, 3;
sys 49, %A, 2, 1, 2;
sys 24, 8, %A, 0;
pop %SP;
jmp 0;
