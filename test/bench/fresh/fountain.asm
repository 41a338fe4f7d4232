// A fountain of sparks, drawn as pixels. A spark is x, y, dx, dy and the frames it has left.
#include <stdlib>;
#define CELLS 10000;
#define FRAMES 20000;
#define GRAVITY 0.05;
#define sparks 0;
#define frame 0;
#define drawn 0;

sys mem.malloc CELLS,%B,%C; write %B,&sparks;
nextFrame:
  read &sparks,%B; add %B,CELLS; mov %A,%E;
nextSpark:
  add %B,4; read %A,%C; cmp %C,0; jnz alive;
  write 160,%B; add %B,1; write 200,%A;
  call random; div %A,32768; subf %F,1; add %B,2; write %F,%A;
  call random; div %A,-32768; subf %F,2; add %B,3; write %F,%A;
  call random; and %A,63; add %A,60; mov %A,%C;
alive:
  dec %C; add %B,4; write %C,%A;
  add %B,3; read %A,%F; addf %F,GRAVITY; write %F,%A;
  add %B,1; read %A,%G; addf %F,%G; write %F,%A; mov %F,%D;
  add %B,2; read %A,%F; read %B,%G; addf %F,%G; write %F,%B;
  cmp %D,240; jg hidden;
  mul %D,320; mov %F,%D; add %A,%D; sys gfx.writeVRAM %C,%A;
  read &drawn,%A; inc %A; write %A,&drawn;
hidden:
  add %B,5; mov %A,%B; cmp %B,%E; jlt nextSpark;
  read &frame,%A; inc %A; write %A,&frame; cmp %A,FRAMES; jlt nextFrame;
sys gfx.readVRAM 48160,%B; read &drawn,%A; add %A,%B; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
