// A read of a register that `mov` has cleared on every path to it.
// RUN: attoc -fsyntax-only %s 2>&1 | %{messages}
#define counter %C;
mov %A, %B;
// CHECK: :[[@LINE+2]]:8: warning: %A is always 0 here, because 'mov' cleared it [-Wread-after-mov]
// CHECK: :[[@LINE-2]]:1: note: 'mov' clears its source; 'cp' leaves it as it is
sys 0, %A;

mov counter, %B;
// CHECK: :[[@LINE+3]]:5: warning: %C is always 0 here, because 'mov' cleared it [-Wread-after-mov]
// CHECK: :[[@LINE-8]]:17: note: expanded from define 'counter'
// CHECK: :[[@LINE-3]]:1: note: 'mov' clears its source; 'cp' leaves it as it is
cmp counter, 10;

mov %D, %B;
jz joined;
nop;
// CHECK: :[[@LINE+2]]:13: warning: %D is always 0 here, because 'mov' cleared it [-Wread-after-mov]
// CHECK: :[[@LINE-4]]:1: note: 'mov' clears its source; 'cp' leaves it as it is
joined: add %D, 1;

mov %SBP, %B;
// CHECK: :[[@LINE+2]]:1: warning: this 'pop' will fail, because 'mov' cleared %SBP [-Wread-after-mov]
// CHECK: :[[@LINE-2]]:1: note: 'mov' clears its source; 'cp' leaves it as it is
pop %C;

// These are right: the register is set again, on one path at least, or its 0 is wanted.
mov %A, %B;  add 1, 2;  sys 0, %A;
mov %F, %B;  div 1, 2;  sys 0, %F;
mov %C, %B;  pop %C;  sys 0, %C;
mov %C, %B;  sys 17, 0, %C;  sys 0, %C;
mov %A, %B;  sys 19, 0, 0, 0;  sys 0, %A;
mov %C, %B;  call routine;  sys 0, %C;
mov %C, %B;  jz skip;  cp 1, %C;  skip: sys 0, %C;
mov %C, %B;  again: sys 0, %C;  inc %C;  jnz again;
mov %C, %B;  inc %C;  sys 0, %C;
mov %C, %C;  sys 0, %C;
mov %C, %B;  push %B;  push %C;
exit;
routine: ret;
