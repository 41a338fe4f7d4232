// RUN: attoc -w -emit-air=raw %s | FileCheck %s
// The cells that the program visibly writes are not taken as fixed.
// CHECK: machine {{[0-9]+}} cells 0 to 10 cells 11 to 12 cells 15 to
add operand,1; write 5,%A;
write 2,opcode;

// A patched operand is loaded.
// CHECK: ^operand:
// CHECK: cell.load 10
operand: cp 0,%B;

// An instruction whose opcode is patched is left to the interpreter.
// CHECK: deopt 12
opcode: add %B,1;
sys 0,%A;
// RUN: attoc -w --run %s | FileCheck %s --check-prefix OUTPUT --match-full-lines
// OUTPUT: 4
