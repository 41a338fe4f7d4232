// Joins random cells of a map into islands, with a forest of sets.
#include <stdlib>;
#define SIZE 16384;
#define MAPS 800;
#define parents 0;
#define maps 0;
#define joins 0;

sys array.new SIZE,%B; write %B,&parents;
nextMap:
  read &parents,%B; cp 0,%D;
apart:
  sys array.set %B,%D,%D; inc %D; cmp %D,SIZE; jlt apart;
  cp 0,%J;
bridge:
  call random; mov %A,%D; and %D,16383; mov %A,%E; add %E,1; cmp %D,32768; jlt across; add %E,128;
across:
  and %A,16383; push %A; call root; pop %D;
  push %E; call root; pop %E;
  cmp %D,%E; jz same;
  sys array.set %B,%D,%E; read &joins,%A; inc %A; write %A,&joins;
same:
  inc %J; cmp %J,20000; jlt bridge;
  read &maps,%A; inc %A; write %A,&maps; cmp %A,MAPS; jlt nextMap;
read &joins,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// root(cell) -> the root of its set, to which it is then joined directly.
root:
  pop %C; sys array.get %B,%C,%A; cmp %A,%C; jz isRoot;
  push %C; push %A; call root; pop %A; pop %C;
  sys array.set %B,%C,%A;
isRoot:
  push %A;
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
