// Bounces particles under gravity. Positions and speeds are floats in memory, and the variables lie
// among the code, with a jump around them.
#include <stdlib>;
#define COUNT 1000;
#define STEPS 100000;
jmp Init;
particles: 0;
bounces: 0;
Init:
  mul COUNT,2; sys mem.malloc %A,%B,%C; write %B,particles;
  cp 0,%C;
place:
  div %C,7; write %F,%B; inc %B;
  div %C,300; write %F,%B; inc %B;
  inc %C; cmp %C,COUNT; jlt place;
Step:
  read particles,%H; cp 0,%C;
each:
  push %H; call move;
  inc %H; inc %H;
  inc %C; cmp %C,COUNT; jlt each;
  inc %E; cmp %E,STEPS; jlt Step;
read bounces,%A; sys io.printNum %A; sys io.printASCII 32;
read particles,%A; add %A,500; read %A,%F; sys io.printNum %F; sys io.printASCII 10;
exit;

// move(particle). G is its height and I its speed.
move:
  pop %B;
  add %B,1; mov %A,%D;
  read %B,%G; read %D,%I;
  subf %I,0.01; mov %F,%I;
  addf %G,%I; cmp %F,0; jg moved;
  mulf %I,-1; mov %F,%I; cp %G,%F;
  read bounces,%A; inc %A; write %A,bounces;
moved:
  write %F,%B; write %I,%D;
  ret;
