// RUN: attoc -w -emit-air=raw %s | FileCheck %s
#include <stdlib>
// A constant number makes a typed call. Only one that can fail is checked.
sys io.printNum 2;        // CHECK: runtime @atto24_io_print_num, f64 2
                          // CHECK-NOT: expect
sys str.len %B,%C;        // CHECK: runtime @atto24_str_len
                          // CHECK: expect
                          // CHECK: set $C
sys math.sqrt %H,%H;      // CHECK: fsqrt
sys gfx.readVRAM %B,%D;   // CHECK-NOT: runtime
                          // CHECK: set $D
// The interpreter makes any other, and compiled code is ready for it afterwards.
sys %B,1;                 // CHECK-NEXT: deopt
inc %E;                   // CHECK-NEXT: ^start{{.*}} entry
