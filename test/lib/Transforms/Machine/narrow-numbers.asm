// RUN: attoc -w -emit-air %s | FileCheck %s
// RUN: %{same-as-interpreter}
cp -4,%B; cp 2,%C; call remainder; sys 0,%F;
cp 0,%C; call remainder; sys 0,%F;
cp 2147483647,%B; cp 1,%C; call remainder; call quotient; sys 0,%D;
push 3; call count;
push 0.1; call fraction;
call single;
exit;

// The sign of a zero and a NaN travel as flags.
// CHECK-LABEL: routine @remainder in ($B, $C) out ($F.whole, $F.minus, $F.nan)
// CHECK-NOT: frem
// CHECK: srem
remainder: mod %B,%C; ret;

// A division of ints is one operation, which rounds a large dividend as the machine does.
// CHECK-LABEL: routine @quotient
// CHECK: quotient
quotient: div %B,3; mov %F,%D; ret;

// CHECK-LABEL: routine @count in ($arg0.whole)
// CHECK-NOT: fadd
count: pop %H;
again: sys 0,%H; dec %H; cmp %H,0; jnz again;
  ret;

// CHECK-LABEL: routine @fraction in ($arg0) out ($I)
// CHECK: fadd
fraction: pop %I; inc %I; sys 0,%I; ret;

// CHECK-LABEL: routine @single in ({{.*}}) out ({{.*}}$J.single
single: mulf %I,%I; mov %F,%J; sys 0,%J; ret;

// The interpreter may bring any number, so a stub checks.
// CHECK-LABEL: stub @enter.count
// CHECK: guard {{.*}}, ^declined
