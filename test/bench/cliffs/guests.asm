// A pre-emptive kernel shares the processor among four guests. Each adds up the lengths of Collatz
// sequences. Every `jmp` of a guest is a tick of the kernel's clock, and a turn lasts 100 ticks.
#include <stdlib>;
#define GUESTS 4;
#define TURN 100;
#define LAST 100000;
#define ROUNDS 8;
#define FINISHED 7;

sys thread.getId %E; cmp %E,0; jz Kernel;

// A guest takes every fourth number. B is the term, C its first, D the total and I the round.
round:
  cp %E,%C;
number:
  cp %C,%B;
term:
  cmp %B,2; jlt counted;
  inc %D;
  and %B,1; cmp %A,0; jnz odd;
  div %B,2; mov %F,%B;
  jmp term;
odd:
  mul %B,3; inc %A; and %A,0x3FFFFF; mov %A,%B;
  jmp term;
counted:
  add %C,GUESTS; mov %A,%C; cmp %C,LAST; jlt number;
  inc %I; cmp %I,ROUNDS; jlt round;
  mod %D,1000000; sys io.printNum %F; sys io.printASCII 10;
  int FINISHED;
GuestEnd:

// B is the ticks that are left, C the guest whose turn it is, and D the guests at work.
Kernel:
  sys thread.create GuestEnd,0;
  inc %D; cmp %D,GUESTS; jlt Kernel;
  sys thread.setInterrupt 0,tick;
  sys thread.setInterrupt FINISHED,finished;
schedule:
  mod %C,GUESTS; add %F,1; mov %A,%C;
  add &isDone,%C; read %A,%A; cmp %A,0; jnz schedule;
  cp TURN,%B;
  sys thread.switch %C;
tick:
  dec %B; cmp %B,0; jz schedule;
  sys thread.finishInterrupt;
finished:
  add &isDone,%C; write 1,%A;
  dec %D; cmp %D,0; jnz schedule;
  exit;
#define isDone [0,0,0,0,0];
