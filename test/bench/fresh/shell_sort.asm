// Shell sort of a table of scores, kept in one of the library's arrays.
#include <stdlib>;
#define COUNT 20000;
#define ROUNDS 100;
#define scores 0;
#define gap 0;
#define round 0;
#define hash 0;

sys array.new COUNT,%B; write %B,&scores;
nextRound:
  read &scores,%B; cp 0,%D;
fill:
  call random; sys array.set %B,%D,%A; inc %D; cmp %D,COUNT; jlt fill;
  push %B; call sort;
  sys array.get %B,777,%C; read &hash,%A; mul %A,31; add %A,%C; write %A,&hash;
  read &round,%A; inc %A; write %A,&round; cmp %A,ROUNDS; jlt nextRound;
read &hash,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

sort:
  pop %B; write COUNT,&gap;
nextGap:
  read &gap,%A; div %A,2; mov %F,%E; write %E,&gap; cmp %E,0; jz sorted;
  cp %E,%C;
nextItem:
  sys array.get %B,%C,%H; cp %C,%D;
shift:
  cmp %D,%E; jlt place;
  sub %D,%E; sys array.get %B,%A,%I; cmp %H,%I; jg place;
  sys array.set %B,%D,%I; mov %A,%D; jmp shift;
place:
  sys array.set %B,%D,%H;
  inc %C; cmp %C,COUNT; jlt nextItem;
  jmp nextGap;
sorted:
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
