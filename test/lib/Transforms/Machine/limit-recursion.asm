// RUN: %{promoted} --limit-recursion | FileCheck %s
// A million calls are more than the native stack is allowed.
// RUN: %{same-as-interpreter}
cp 1000000,%B; call descend; call show; exit;

// CHECK-LABEL: routine @descend
// CHECK: get $budget
// CHECK: guard {{.*}}, ^too.deep
descend:
  cmp %B,0; jz bottom;
  push %B; dec %B; call descend; pop %B; add %B,%C; and %A,65535; mov %A,%C;
bottom:
  ret;

// CHECK-LABEL: routine @show
// CHECK-NOT: $budget
show: sys 0,%C; ret;
