// Blocks and values carry the program's names, each register is an alloca, and a flag is an i1.
// RUN: attoc -O0 -emit-llvm %s | FileCheck %s
// RUN: for level in 0 2; do attoc -O$level -emit-llvm %s | llvm-as -o /dev/null || exit 1; done
// CHECK-LABEL: define internal {{.*}} @countDown(i32 %B
// CHECK-DAG: %B.reg = alloca i32
// CHECK-DAG: %Z.reg = alloca i1
// CHECK: {{^}}again:
// CHECK: %Z{{[0-9]*}} = icmp eq i32 %B{{[0-9]*}}, 0
cp 3,%B; call countDown; exit;
countDown:
  sys 0,%B;
again:
  dec %B; cmp %B,0; jnz again;
  ret;
