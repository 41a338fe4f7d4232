// Draws moving rings over a chequered floor, pixel by pixel, through a routine.
#include <stdlib>;
#define FRAMES 2500;
#define frame 0;
#define hash 0;

nextFrame:
  cp 0,%C;
nextY:
  cp 0,%B;
nextX:
  read &frame,%E; and %E,255; sub %B,%A; mul %A,%A; mov %A,%D;
  sub %C,120; mul %A,%A; add %A,%D; div %A,64; mov %F,%D;
  xor %B,%C; and %A,16; add %A,%D; add %A,%E;
  push %B; push %C; push %A; call plot;
  inc %B; cmp %B,320; jlt nextX;
  inc %C; cmp %C,240; jlt nextY;
  mul %E,29; sys gfx.readVRAM %A,%D;
  read &hash,%A; mul %A,31; add %A,%D; write %A,&hash;
  inc %E; write %E,&frame; cmp %E,FRAMES; jlt nextFrame;
read &hash,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// plot(x, y, colour)
plot:
  pop %H; pop %A; mul %A,320; pop %I; add %A,%I;
  sys gfx.writeVRAM %H,%A;
  ret;
