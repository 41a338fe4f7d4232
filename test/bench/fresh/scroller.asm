// Draws a scrolling map of tiles, and sprites with holes over it, pixel by pixel.
#include <stdlib>;
#define FRAMES 2500;
#define tiles 0;
#define map 0;
#define scroll 0;
#define sprite 0;
#define hash 0;

sys mem.malloc 1024,%B,%C; write %B,&tiles; cp 0,%D;
paint:
  call random; and %A,3; mov %A,%C; add %B,%D; write %C,%A; inc %D; cmp %D,1024; jlt paint;
sys mem.malloc 1920,%B,%C; write %B,&map; cp 0,%D;
lay:
  call random; and %A,15; mov %A,%C; add %B,%D; write %C,%A; inc %D; cmp %D,1920; jlt lay;
nextFrame:
  cp 0,%C; cp 0,%I;
nextY:
  cp 0,%B;
nextX:
  read &scroll,%A; add %A,%B; and %A,511; mov %A,%D;
  div %C,8; mov %F,%E; mul %E,64; div %D,8; mov %F,%E; add %A,%E;
  read &map,%E; add %A,%E; read %A,%A; mul %A,64; mov %A,%E;
  mod %C,8; mul %F,8; mod %D,8; add %A,%F; add %A,%E;
  read &tiles,%E; add %A,%E; read %A,%A; sys gfx.writeVRAM %A,%I;
  inc %I; inc %B; cmp %B,320; jlt nextX;
  inc %C; cmp %C,240; jlt nextY;
  write 0,&sprite;
nextSprite:
  call random; mov %A,%E; read &tiles,%B; cp 0,%C;
spriteRow:
  cp 0,%D;
spritePixel:
  read %B,%H; inc %B; cmp %H,0; jz hole;
  mul %C,320; add %A,%D; add %A,%E; sys gfx.writeVRAM %H,%A;
hole:
  inc %D; cmp %D,16; jlt spritePixel;
  inc %C; cmp %C,16; jlt spriteRow;
  read &sprite,%A; inc %A; write %A,&sprite; cmp %A,40; jlt nextSprite;
  sys gfx.readVRAM 30000,%C; read &hash,%A; mul %A,31; add %A,%C; write %A,&hash;
  read &scroll,%A; inc %A; write %A,&scroll; cmp %A,FRAMES; jlt nextFrame;
read &hash,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
