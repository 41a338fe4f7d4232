// A routine whose paths return with different depths. Its callers are not to blame.
// RUN: attoc -fsyntax-only %s 2>&1 | %{messages}
call early;  call shared;  call caller;
call tidy;  call leaves;  call fills;  call twice;  call recursive;  call computed;
exit;

early:
  push %B;
  jz bail;
  pop %B;
  ret;
// CHECK: :[[@LINE+2]]:7: warning: routine 'early' returns here with 1 value more on the stack than it found [-Wunbalanced-stack]
// CHECK: :[[@LINE-2]]:3: note: but by another path, it returns here with as many values on the stack as it found
bail: ret;

shared:
  jz over;
  pop %B;
// CHECK: :[[@LINE+2]]:7: warning: routine 'shared' returns here with 1 value fewer on the stack than it found [-Wunbalanced-stack]
// CHECK: :[[@LINE+1]]:7: note: but by another path, it returns here with as many values on the stack as it found
over: ret;

// These are right, or may be.
caller: call early;  ret;
tidy: push %B;  jz other;  pop %B;  ret;  other: pop %B;  ret;
leaves: jz two;  push 1;  ret;  two: push 2;  ret;
fills: push 0;  dec %B;  cmp %B, 0;  jnz fills;  ret;
twice: jz a;  push 1;  a: jz b;  pop %B;  b: ret;
recursive: pop %B;  jz base;  push %B;  call recursive;  ret;  base: push 1;  ret;
computed: jz plain;  push 1;  jmp %C;  plain: ret;
