Inputs, outputs and the room that is left cross a call in registers of the module.

RUN: attoc -emit-air=raw %s | FileCheck %s

CHECK-LABEL: routine @main
CHECK:         local $n:i32 named unsigned
CHECK:         set $n, 5
CHECK:         branch %{{[0-9]+}}, ^next[[LINE:[0-9]+]], ^then[[LINE]]
CHECK:       ^then[[LINE]]:
CHECK:         sub %{{[0-9]+}}, 11
CHECK:         check "the recursion is too deep: there is no room to call 'halves'"
CHECK:         set $in0
CHECK-NEXT:    call @halves
CHECK-NEXT:    get $out1
CHECK-NEXT:    set $n
CHECK-NEXT:    get $out0
CHECK-NEXT:    set $n

CHECK-LABEL: routine @halves
CHECK:         get $in0
CHECK:       ^return:
CHECK:         set $out0
CHECK:         set $out1
CHECK-NEXT:    ret

CHECK-LABEL: main @start
CHECK:         set $room, 67108855

@main
    .var
        n 101
    .code
        execif n halves n n n

@halves
    .input
        whole
    .output
        low high
    .code
        mov low whole
        add high whole
