// Reading a cell that is not an int into an int register calls a helper, which must keep every
// register. LLVM once freed the helper's stack by popping into one that it had not saved.

// RUN: attoc -w -O2 %s -o %t && %t | FileCheck %s
// CHECK: {{^}}1/{{$}}

#define wide -281474976710655;
  read &wide,%A;
  mulf %I,255;
  write %A,&seen; call show;
show: write %A,&showA; write %H,&showH; read &seen,%H; sys 0,%H; sys 1,47;
#define seen 0; #define showA 0; #define showH 0;
