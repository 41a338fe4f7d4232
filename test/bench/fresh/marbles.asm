// Marbles bounce in a box, and off each other. A marble is x, y, dx, dy and its count of hits.
#include <stdlib>;
#define CELLS 500;
#define FRAMES 20000;
#define marbles 0;
#define end 0;
#define frame 0;

sys mem.malloc CELLS,%B,%C; write %B,&marbles; add %B,CELLS; write %A,&end; mov %A,%E;
place:
  call random; mod %A,320; write %F,%B; inc %B;
  call random; mod %A,240; write %F,%B; inc %B;
  call random; div %A,32768; subf %F,1; write %F,%B; inc %B;
  call random; div %A,32768; subf %F,1; write %F,%B; inc %B;
  inc %B; cmp %B,%E; jlt place;
nextFrame:
  read &marbles,%B; read &end,%E;
nextMarble:
  cp %B,%C; cp 320,%H; call roll;
  inc %C; cp 240,%H; call roll;
  add %B,5; mov %A,%C;
nextOther:
  cmp %C,%E; jg rolled;
  read %B,%F; read %C,%G; subf %F,%G; mulf %F,%F; mov %F,%H;
  add %B,1; read %A,%F; add %C,1; read %A,%G; subf %F,%G; mulf %F,%F; addf %F,%H;
  cmp %F,16; jg apart;
  add %B,2; mov %A,%D; add %C,2; read %A,%F; read %D,%G; write %G,%A; write %F,%D;
  inc %D; add %C,3; read %A,%F; read %D,%G; write %G,%A; write %F,%D;
  inc %D; read %D,%A; inc %A; write %A,%D;
apart:
  add %C,5; mov %A,%C; jmp nextOther;
rolled:
  add %B,5; mov %A,%B; cmp %B,%E; jlt nextMarble;
  read &frame,%A; inc %A; write %A,&frame; cmp %A,FRAMES; jlt nextFrame;

read &marbles,%B; cp 0,%C;
count:
  add %B,4; read %A,%D; mul %C,7; add %A,%D; mov %A,%C;
  add %B,5; mov %A,%B; cmp %B,%E; jlt count;
cp %C,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// Moves the coordinate at %C, and turns it back at 0 and at %H.
roll:
  add %C,2; read %A,%G; read %C,%F; addf %F,%G; write %F,%C;
  cmp %F,0; jlt turn; cmp %H,%F; jg free;
turn:
  mulf %G,-1; write %F,%A;
free:
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
