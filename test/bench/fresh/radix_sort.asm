// Sorts sprites by depth, a byte at a time, by counting.
#include <stdlib>;
#define COUNT 5000;
#define ROUNDS 6000;
#define items 0;
#define spare 0;
#define counts 0;
#define round 0;
#define hash 0;

sys mem.malloc COUNT,%B,%C; write %B,&items;
sys mem.malloc COUNT,%B,%C; write %B,&spare;
sys mem.malloc 256,%B,%C; write %B,&counts;
nextRound:
  read &items,%B; cp 0,%D;
fill:
  call random; mov %A,%C; add %B,%D; write %C,%A; inc %D; cmp %D,COUNT; jlt fill;
  cp 1,%H; call pass; cp 256,%H; call pass;
  read &items,%A; add %A,1000; read %A,%C; read &hash,%A; mul %A,31; add %A,%C; write %A,&hash;
  read &round,%A; inc %A; write %A,&round; cmp %A,ROUNDS; jlt nextRound;
read &hash,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// Sorts by the byte whose unit is %H.
pass:
  read &counts,%E; sys mem.fill %E,256,0; read &items,%B; cp 0,%D;
count:
  add %B,%D; read %A,%A; div %A,%H; and %F,255; add %A,%E; read %A,%C; inc %C; write %C,%A;
  inc %D; cmp %D,COUNT; jlt count;
  cp 0,%D; read &spare,%I;
total:
  add %E,%D; read %A,%C; write %I,%A; add %I,%C; mov %A,%I;
  inc %D; cmp %D,256; jlt total;
  cp 0,%D;
move:
  add %B,%D; read %A,%J; div %J,%H; and %F,255; add %A,%E; read %A,%C; write %J,%C;
  inc %C; write %C,%A;
  inc %D; cmp %D,COUNT; jlt move;
  read &spare,%C; write %B,&spare; write %C,&items;
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
