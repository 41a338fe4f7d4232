// RUN: %{promoted} --preserve-registers --expand-exits --add-stubs --remove-dead | FileCheck %s
// CHECK: memory @atto_entry_stubs:ptr 2 exported @enter.start @enter.next
push 1; call next; exit;

// The stub loads what the routine reads, and stores what it changes.
// CHECK-LABEL: stub @enter.next
// CHECK-NEXT: ^enter:
// CHECK-NEXT: load @atto_state_ints, 1
// CHECK-NEXT: set $B
// CHECK-NEXT: load @atto_frame_numbers, 0
// CHECK-NEXT: set $arg0
// CHECK-NEXT: call @next
// CHECK-NEXT: get $A
// CHECK-NEXT: store @atto_state_ints, 0
// CHECK-NEXT: store @atto_returned
next: pop %A; add %A,%B; ret;
