// A field of stars flies past. Their x, y and depth are three of the library's arrays.
#include <stdlib>;
#define STARS 500;
#define FRAMES 60000;
#define xs 0;
#define ys 0;
#define zs 0;
#define frame 0;
#define shown 0;

sys array.new STARS,%B; write %B,&xs;
sys array.new STARS,%B; write %B,&ys;
sys array.new STARS,%B; write %B,&zs;
nextFrame:
  cp 0,%D;
nextStar:
  read &zs,%B; sys array.get %B,%D,%G; subf %G,0.75; mov %F,%G;
  cmp %G,1; jg flying;
  call random; mod %A,2000; sub %F,1000; read &xs,%C; sys array.set %C,%D,%A;
  call random; mod %A,2000; sub %F,1000; read &ys,%C; sys array.set %C,%D,%A;
  call random; mod %A,200; addf %F,50; mov %F,%G;
flying:
  sys array.set %B,%D,%G;
  read &xs,%B; sys array.get %B,%D,%F; mulf %F,16; div %F,%G; addf %F,160; mov %F,%C;
  read &ys,%B; sys array.get %B,%D,%F; mulf %F,16; div %F,%G; addf %F,120; mov %F,%E;
  cmp %C,0; jlt unseen; cmp %C,320; jg unseen; cmp %E,0; jlt unseen; cmp %E,240; jg unseen;
  mul %E,320; add %A,%C; sys gfx.writeVRAM %G,%A;
  read &shown,%A; inc %A; write %A,&shown;
unseen:
  inc %D; cmp %D,STARS; jlt nextStar;
  read &frame,%A; inc %A; write %A,&frame; cmp %A,FRAMES; jlt nextFrame;
sys gfx.readVRAM 38560,%B; read &shown,%A; add %A,%B; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
