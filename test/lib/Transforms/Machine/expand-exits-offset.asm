// A slot that holds a register's old value plus a constant is not that register's saved value.
// RUN: attoc -w --run %s | FileCheck %s --match-full-lines
// CHECK: 12
setErrAddr report;
cp 11,%B; cp -1,%D; call fails; exit;
report: pop %A; pop %A; sys 0,%A; exit;
fails: inc %B; push %B; read %D,%B; pop %B; ret;
