// The branch is never taken as the program is written, yet its loop must be compiled.
// RUN: attoc -w -emit-air %s | FileCheck %s
// CHECK: osr @again
cp 1,%B; cmp %B,7; jz again;
exit;
again: inc %B; sys 0,%B; cmp %B,9; jlt again;
