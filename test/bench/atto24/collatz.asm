// Finds the longest Collatz sequence, with `mod` and `div` for the halving. Each sequence is kept on
// the data stack, and added up as it is taken off.
#include <stdlib>;
#define LAST 100000;
#define ROUNDS 10;
#define best 0;
#define total 0;
Round:
  cp 1,%H;
Start:
  cp %H,%B; cp 0,%C;
term:
  push %B; inc %C;
  cmp %B,1; jz unwind;
  cmp %B,5000000; jg unwind;
  mod %B,2; cmp %F,0; jnz odd;
  div %B,2; mov %F,%B; jmp term;
odd:
  mul %B,3; inc %A; mov %A,%B; jmp term;
unwind:
  read &best,%A; cmp %C,%A; jlt shorter; write %C,&best;
shorter:
  read &total,%D;
take:
  pop %B; add %D,%B; and %A,0x7FFFF; mov %A,%D;
  dec %C; cmp %C,0; jnz take;
  write %D,&total;
  inc %H; cmp %H,LAST; jlt Start;
  inc %E; cmp %E,ROUNDS; jlt Round;
read &best,%A; sys io.printNum %A; sys io.printASCII 32;
read &total,%A; sys io.printNum %A; sys io.printASCII 10;
