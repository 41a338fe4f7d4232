// RUN: %{promoted} | FileCheck %s --implicit-check-not=stack.push --implicit-check-not=stack.pop
// RUN: %{same-as-interpreter}
push 20; call twice; pop %C; sys 0,%C;
cmp %C,40; call uneven; call wander;
sys 0,%SP;
exit;

// It digs its argument out from under what it saved, and the stack in memory is never touched.
// CHECK-LABEL: routine @twice takes 1 gives 1
// CHECK-NOT: atto_stack
twice:
  push %A; push %B;
  sub %SBP,2; mov %A,%SBP; pop %B; add %SBP,2; mov %A,%SBP;
  add %B,%B; push %A;
  dec %SBP; pop %B; pop %A; inc %SBP;
  ret;

// Its paths leave different depths, so it must use memory.
// CHECK-LABEL: routine @uneven at
// CHECK: store @atto_stack_values
uneven:
  jnz unchanged; push 1; push 2;
unchanged:
  ret;

// Its cursor is not a known distance from the top.
// CHECK-LABEL: routine @wander at
// CHECK: runtime @atto_stack_seek
wander:
  cp 1,%SBP; pop %A; sys 0,%A;
  ret;
