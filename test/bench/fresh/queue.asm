// Customers join the shortest of three queues, and are served from its front.
#include <stdlib>;
#define MINUTES 6000000;
#define queues [0,0,0];
#define minute 0;
#define waited 0;

cp 0,%D;
open:
  sys array.dynamic.new 0,%B; add &queues,%D; write %B,%A; inc %D; cmp %D,3; jlt open;
nextMinute:
  call random; cmp %A,59000; jg serve;
  cp 0,%D; cp 99999,%H;
look:
  add &queues,%D; read %A,%B; sys array.length %B,%C; cmp %C,%H; jg longer;
  cp %C,%H; cp %B,%E;
longer:
  inc %D; cmp %D,3; jlt look;
  read &minute,%A; sys array.push %E,%A;
serve:
  call random; mod %A,3; add &queues,%F; read %A,%B;
  sys array.length %B,%C; cmp %C,0; jz idle;
  sys array.pop %B,0,%C; read &minute,%A; sub %A,%C; read &waited,%C; add %A,%C; write %A,&waited;
idle:
  read &minute,%A; inc %A; write %A,&minute; cmp %A,MINUTES; jlt nextMinute;
read &waited,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
