// A turret fires shots, which fall and are removed when they land. A shot is a block of five
// cells: x, y, dx, dy and the block's id. A dynamic array holds the blocks.
#include <stdlib>;
#define FRAMES 150000;
#define shots 0;
#define frame 0;
#define score 0;

sys array.dynamic.new 0,%B; write %B,&shots;
nextFrame:
  call fire; call fire;
  cp 0,%D;
nextShot:
  read &shots,%E; sys array.length %E,%A; cmp %D,%A; jg moved;
  sys array.get %E,%D,%B;
  add %B,2; read %A,%G; read %B,%F; addf %F,%G; write %F,%B;
  add %B,3; read %A,%G; subf %G,0.125; write %F,%A; mov %F,%G;
  add %B,1; read %A,%F; addf %F,%G; write %F,%A;
  cmp %F,0; jlt landed;
  inc %D; jmp nextShot;
landed:
  read %B,%C; read &score,%A; add %A,%C; write %A,&score;
  add %B,4; read %A,%A; sys mem.free %A;
  sys array.pop %E,%D,%A;
  jmp nextShot;
moved:
  read &frame,%A; inc %A; write %A,&frame; cmp %A,FRAMES; jlt nextFrame;
read &score,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

fire:
  sys mem.malloc 5,%B,%C; add %B,4; write %C,%A;
  call random; and %A,63; mulf %A,0.0625; add %B,2; write %F,%A;
  call random; and %A,127; mulf %A,0.0625; addf %F,4; add %B,3; write %F,%A;
  read &shots,%A; sys array.push %A,%B;
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
