// Packs a level by run lengths into a dynamic array, and unpacks it again.
#include <stdlib>;
#define SIZE 2000;
#define LEVELS 15000;
#define level 0;
#define copy 0;
#define made 0;
#define hash 0;

sys mem.malloc SIZE,%B,%C; write %B,&level;
sys mem.malloc SIZE,%B,%C; write %B,&copy;
nextLevel:
  read &level,%B; cp 0,%C; cp 0,%D;
build:
  call random; cmp %A,9000; jg same; and %A,7; mov %A,%C;
same:
  add %B,%D; write %C,%A; inc %D; cmp %D,SIZE; jlt build;

  sys array.dynamic.new 0,%E; add %B,SIZE; mov %A,%H;
nextRun:
  read %B,%C; cp 0,%D;
longer:
  inc %D; inc %B; cmp %B,%H; jg ended; read %B,%A; cmp %A,%C; jz longer;
ended:
  sys array.push %E,%D; sys array.push %E,%C;
  cmp %B,%H; jlt nextRun;

  read &copy,%B; cp 0,%I; sys array.length %E,%J;
unpack:
  sys array.get %E,%I,%D; inc %I; sys array.get %E,%I,%C; inc %I;
repeat:
  write %C,%B; inc %B; dec %D; cmp %D,0; jnz repeat;
  cmp %I,%J; jlt unpack;
  sys array.dynamic.free %E;
  read &copy,%A; add %A,1234; read %A,%C;
  read &hash,%A; mul %A,31; add %A,%C; add %A,%J; write %A,&hash;
  read &made,%A; inc %A; write %A,&made; cmp %A,LEVELS; jlt nextLevel;
read &hash,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
