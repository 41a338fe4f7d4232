// RUN: %{routines} | FileCheck %s --implicit-check-not=gosub
// RUN: %{same-as-interpreter}

// A call that cannot return is left to the interpreter.
// CHECK-LABEL: osr @start
// CHECK: call @first
// CHECK: call @second
// CHECK: deopt 4
call first; call second; call forever;

// Each loop has a copy by which the interpreter comes back.
// CHECK-LABEL: osr @forever
// CHECK: branch
forever: inc %B; sys 0,%B; cmp %B,3; jlt forever;
exit;

// Routines that share an ending each get a copy.
// CHECK-LABEL: routine @first
// CHECK: ^ending
// CHECK-LABEL: routine @second
// CHECK: ^ending
first: cp 1,%A; jmp ending;
second: cp 2,%A;
ending: sys 0,%A; ret;
