// Sorts a block of the heap again and again, with a recursive routine that takes its bounds on the stack.
#include <stdlib>;
#define COUNT 20000;
#define ROUNDS 200;
#define numbers 0;
#define seed 1;
#define sum 0;
setErrAddr Error;
sys mem.malloc COUNT,%B,%C; write %B,&numbers;
Round:
  cp 0,%C;
fill:
  call draw; add %B,%C; write %D,%A;
  inc %C; cmp %C,COUNT; jlt fill;
  push %B; add %B,COUNT; dec %A; push %A; call sort;
  add %B,%H; read %A,%C; read &sum,%A; add %A,%C; mod %A,999983; write %F,&sum;
  inc %H; cmp %H,ROUNDS; jlt Round;
read &sum,%A; sys io.printNum %A; sys io.printASCII 10;
exit;
Error:
  pop %A; sys io.printNum %A; exit;

// D = the next pseudo-random number.
draw:
  read &seed,%A; mul %A,1103515245; add %A,12345; and %A,0xFFFFFF; write %A,&seed;
  div %A,16; mov %F,%D;
  ret;

// sort(first, last). B and C close in from the ends, and D is the pivot.
sort:
  push %B; push %C; push %D; push %E; push %I; push %J;
  sub %SBP,6; mov %A,%SBP; pop %J; pop %I; add %SBP,6; mov %A,%SBP;
  cmp %I,%J; jg sorted;
  cp %I,%B; cp %J,%C;
  add %B,%C; div %A,2; mov %F,%A; read %A,%D;
left:
  read %B,%E; cmp %E,%D; jg right;
  inc %B; jmp left;
right:
  read %C,%A; cmp %D,%A; jg meet;
  dec %C; jmp right;
meet:
  cmp %C,%B; jlt halves;
  write %A,%B; write %E,%C; inc %B; dec %C;
  cmp %C,%B; jg left;
halves:
  push %I; push %C; call sort;
  push %B; push %J; call sort;
sorted:
  pop %J; pop %I; pop %E; pop %D; pop %C; pop %B;
  ret;
