// Keeps a table of high scores in order, by bubble sort. Names are sorted along with them.
#include <stdlib>;
#define COUNT 300;
#define ROUNDS 3000;
#define scores 0;
#define names 0;
#define i 0;
#define j 0;
#define round 0;
#define hash 0;

sys mem.malloc COUNT,%B,%C; write %B,&scores;
sys mem.malloc COUNT,%B,%C; write %B,&names;
nextRound:
  write 0,&i;
play:
  call random; mov %A,%C; read &i,%D;
  read &scores,%A; add %A,%D; write %C,%A;
  read &names,%A; add %A,%D; write %D,%A;
  inc %D; write %D,&i; cmp %D,COUNT; jlt play;
  write 1,&i;
outer:
  write 0,&j;
inner:
  read &j,%D; read &i,%A; sub COUNT,%A; cmp %D,%A; jg passed;
  read &scores,%A; add %A,%D; mov %A,%B; read %B,%C; inc %B; read %B,%E;
  cmp %C,%E; jg inOrder;
  read &scores,%B; call swap;
  read &names,%B; call swap;
inOrder:
  inc %D; write %D,&j; jmp inner;
passed:
  read &i,%A; inc %A; write %A,&i; cmp %A,COUNT; jlt outer;
  read &names,%B; read %B,%C; read &hash,%A; mul %A,31; add %A,%C; write %A,&hash;
  read &round,%A; inc %A; write %A,&round; cmp %A,ROUNDS; jlt nextRound;
read &hash,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// Swaps items %D and %D + 1 of the table at %B.
swap:
  add %B,%D; mov %A,%B; add %B,1;
  read %A,%H; read %B,%I; write %I,%A; write %H,%B;
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
