// A small recursive routine is inlined into itself once, from -O2 on.
// RUN: attoc -O1 -emit-llvm %s | FileCheck %s --check-prefix PLAIN
// RUN: attoc -O2 -emit-llvm %s | FileCheck %s --check-prefix UNROLLED
// RUN: attoc --run %s | FileCheck %s --check-prefix OUTPUT
// PLAIN-LABEL: define {{.*}} @walk(
// PLAIN-COUNT-2: call {{.*}} @walk(
// PLAIN-NOT: call {{.*}} @walk(
// PLAIN: {{^}}}
// UNROLLED-LABEL: define {{.*}} @walk(
// UNROLLED-COUNT-4: call {{.*}} @walk(
// UNROLLED: {{^}}}
// OUTPUT: 1213121
cp 3,%B; call walk; exit;
walk:
  cmp %B,0; jz done;
  dec %B; call walk; add %B,1; sys 0,%A; call walk; inc %B;
done:
  ret;
