// Each stretch of code that nothing leads to gets one warning.
// RUN: attoc -fsyntax-only %s 2>&1 | %{messages}
jmp first;
// CHECK: :[[@LINE+2]]:1: warning: this code can never run [-Wunreachable-code]
// CHECK: :[[@LINE-2]]:1: note: nothing leads past this 'jmp'
sys 0, 1;
sys 0, 2;
first: call routine;
exit;
// CHECK: :[[@LINE+2]]:1: warning: this code can never run [-Wunreachable-code]
// CHECK: :[[@LINE-2]]:1: note: nothing leads past this 'exit'
inc %A;

// These are right, or harmless.
routine: ret;
ret;
exit;
unused: inc %A;  ret;
afterData: jmp routine;  1, 2, 3;  inc %A;  ret;
guest: exit;  jmp guest;
