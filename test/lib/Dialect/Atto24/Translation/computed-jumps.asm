// A computed jump is a switch over its likely targets: those of its table, or those that are pushed.
// RUN: attoc -w -emit-air=raw %s | FileCheck %s
// An image has no labels, and the same targets are found.
// RUN: attoc -w -emit-image %s -o %t.bytecode && attoc -emit-air=raw %t.bytecode | FileCheck %s --check-prefix IMAGE
// CHECK: switch %{{[0-9]+}}, 12, 14, ^{{[^,]*}}, ^first, ^second{{$| }}
// CHECK: switch %{{[0-9]+}}, 22, ^{{[^,]*}}, ^back{{$| }}
// IMAGE: switch %{{[0-9]+}}, 12, 14, ^
// IMAGE: switch %{{[0-9]+}}, 22, ^
pop %B; nop; nop; add table,%B; read %A,%A; jmp %A;
first: jmp first;
second: push back; jmp work;
work: pop %B; jmp %B;
back: exit;
table: [first, second];
