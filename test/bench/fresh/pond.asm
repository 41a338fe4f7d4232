// Ripples on a pond: two grids of heights, swapped each frame, and a drop now and then.
#include <stdlib>;
#define W 160;
#define H 120;
#define SIZE 19200;
#define FRAMES 9000;
#define now 0;
#define before 0;
#define frame 0;
#define row 0;

sys mem.malloc SIZE,%B,%C; write %B,&now;
sys mem.malloc SIZE,%B,%C; write %B,&before;
nextFrame:
  call random; mod %A,18000; add %F,500; read &now,%B; add %A,%B; write 900,%A;
  write 1,&row;
nextRow:
  read &row,%A; mul %A,W; inc %A; mov %A,%D;
  add %D,158; mov %A,%E;
nextCell:
  read &now,%B; add %B,%D; mov %A,%B;
  sub %B,1; read %A,%C;
  add %B,1; read %A,%A; add %A,%C; mov %A,%C;
  sub %B,W; read %A,%A; add %A,%C; mov %A,%C;
  add %B,W; read %A,%A; add %A,%C;
  div %A,2; mov %F,%C;
  read &before,%B; add %B,%D; mov %A,%B;
  read %B,%A; sub %C,%A; mov %A,%C;
  div %C,32; mov %F,%A; sub %C,%A; write %A,%B;
  inc %D; cmp %D,%E; jlt nextCell;
  read &row,%A; inc %A; write %A,&row; cmp %A,119; jlt nextRow;
  read &now,%B; read &before,%C; write %B,&before; write %C,&now;
  read &frame,%A; inc %A; write %A,&frame; cmp %A,FRAMES; jlt nextFrame;

cp 0,%C; cp 0,%D;
sum:
  read &now,%B; add %B,%D; read %A,%B; mul %C,31; add %A,%B; mov %A,%C;
  inc %D; cmp %D,SIZE; jlt sum;
cp %C,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
