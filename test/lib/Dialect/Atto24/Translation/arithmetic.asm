// Each operation is made in the narrowest type that gives the machine's result.
// RUN: attoc -w -emit-air=raw %s | FileCheck %s
add %B,1;       // CHECK: :i32 = add %{{[0-9]+}}, 1
add %B,0.5;     // CHECK: :f64 = fadd %{{[0-9]+}}, 0.5
                // CHECK-NEXT: wrap
mul %B,4294967299; // CHECK: :i32 = mul %{{[0-9]+}}, 3
mul %H,3;       // CHECK: :f64 = fmul
addf %F,%G;     // CHECK: :f32 = fadd
mov %B,%C;      // CHECK: set $C
                // CHECK-NEXT: set $B, 0
cmp %B,%C;      // CHECK: :i1 = slt
cmp %H,%I;      // CHECK: fsub
