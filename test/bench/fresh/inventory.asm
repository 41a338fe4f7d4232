// A hash table with chains counts the items that are picked up and dropped.
// An entry is four cells: key, count, next, and its block's id.
#include <stdlib>;
#define BUCKETS 1021;
#define EVENTS 12000000;
#define table 0;
#define events 0;
#define total 0;

sys mem.malloc BUCKETS,%B,%C; write %B,&table;
event:
  call random; and %A,4095; mov %A,%D;
  call find;
  call random; cmp %A,24000; jlt drop;
  cmp %C,0; jnz more;
  sys mem.malloc 4,%C,%E; write %D,%C; add %C,3; write %E,%A; write %C,%B;
more:
  inc %C; read %C,%A; inc %A; write %A,%C; jmp done;
drop:
  cmp %C,0; jz done;
  add %C,1; read %A,%E; read &total,%A; mul %A,3; add %A,%E; write %A,&total;
  add %C,2; read %A,%A; write %A,%B;
  add %C,3; read %A,%A; sys mem.free %A;
done:
  read &events,%A; inc %A; write %A,&events; cmp %A,EVENTS; jlt event;
read &total,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// Looks for the key in %D. %C is its entry or 0, and %B the link that leads there.
find:
  mul %D,40503; and %A,0xFFFFF; mod %A,BUCKETS; read &table,%B; add %B,%F; mov %A,%B;
follow:
  read %B,%C; cmp %C,0; jz found;
  read %C,%A; cmp %A,%D; jz found;
  add %C,2; mov %A,%B; jmp follow;
found:
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
