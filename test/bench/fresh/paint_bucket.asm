// Scribbles lines on the screen by Bresenham's method, and fills from the middle with a stack.
#include <stdlib>;
#define PICTURES 700;
#define picture 0;
#define lines 0;
#define dx 0;
#define dy 0;
#define sx 0;
#define sy 0;
#define filled 0;

nextPicture:
  sys gfx.fillVRAM 1,320,240,0,0; sys gfx.fillVRAM 0,318,238,1,1;
  write 0,&lines;
scribble:
  call random; mod %A,320; mov %F,%B; call random; mod %A,240; mov %F,%C;
  call random; mod %A,320; mov %F,%D; call random; mod %A,240; mov %F,%E;
  call line;
  read &lines,%A; inc %A; write %A,&lines; cmp %A,8; jlt scribble;
  push -1; push 38560;
fill:
  pop %B; cmp %B,0; jlt done;
  sys gfx.readVRAM %B,%C; cmp %C,0; jnz fill;
  sys gfx.writeVRAM 2,%B;
  read &filled,%A; inc %A; write %A,&filled;
  add %B,320; push %A; sub %B,320; push %A; add %B,1; push %A; sub %B,1; push %A;
  jmp fill;
done:
  read &picture,%A; inc %A; write %A,&picture; cmp %A,PICTURES; jlt nextPicture;
read &filled,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// From (%B, %C) to (%D, %E).
line:
  write 1,&sx; cmp %B,%D; jlt right; write -1,&sx;
right:
  write 1,&sy; cmp %C,%E; jlt down; write -1,&sy;
down:
  sub %D,%B; sys math.abs %A,%H; write %H,&dx;
  sub %E,%C; sys math.abs %A,%I; write %I,&dy;
  sub %H,%I; mov %A,%J;
dot:
  mul %C,320; add %A,%B; sys gfx.writeVRAM 1,%A;
  cmp %B,%D; jnz onward; cmp %C,%E; jz drawn;
onward:
  mul %J,2; mov %A,%G;
  read &dy,%H; add %G,%H; cmp %A,0; jlt steep;
  sub %J,%H; mov %A,%J; read &sx,%A; add %A,%B; mov %A,%B;
steep:
  read &dx,%H; cmp %H,%G; jlt dot;
  add %J,%H; mov %A,%J; read &sy,%A; add %A,%C; mov %A,%C;
  jmp dot;
drawn:
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
