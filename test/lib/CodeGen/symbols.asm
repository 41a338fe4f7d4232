// A profiler reads routine names from the symbol table, with no -g. A name that is also the C
// library's must not replace it.
// RUN: attoc -O0 %s -o %t && llvm-nm %t | FileCheck %s
// RUN: %t | FileCheck %s --check-prefix OUTPUT
// CHECK-DAG: t drawBall
// CHECK-DAG: t program.memcpy
// OUTPUT: 12
call drawBall; call memcpy; exit;
drawBall: sys 0,1; ret;
memcpy: sys 0,2; ret;
