// Smoke: each frame, every cell becomes a weighted mean of the three below it, and fades.
#include <stdlib>;
#define W 160;
#define H 100;
#define FRAMES 12000;
#define grid 0;
#define frame 0;

sys mem.malloc 16160,%B,%C; write %B,&grid;
nextFrame:
  call random; mod %A,158; add %F,16001; read &grid,%B; add %A,%B; write 255,%A;
  cp 0,%I;
nextRow:
  cp 1,%J;
nextCell:
  mul %I,W; add %A,%J; add %A,%B; mov %A,%C;
  add %C,159; read %A,%G; add %C,161; read %A,%F; addf %F,%G; mulf %F,0.25; mov %F,%G;
  add %C,W; read %A,%F; mulf %F,0.5; addf %F,%G; mulf %F,0.99; write %F,%C;
  inc %J; cmp %J,159; jlt nextCell;
  inc %I; cmp %I,H; jlt nextRow;
  read &frame,%A; inc %A; write %A,&frame; cmp %A,FRAMES; jlt nextFrame;
add %B,8080; read %A,%F; mulf %F,1000; mov %F,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
