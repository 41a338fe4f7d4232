// Water levels out over a floor: each cell trades with the neighbours that it has.
#include <stdlib>;
#define W 64;
#define H 48;
#define SIZE 3072;
#define STEPS 20000;
#define level 0;
#define next 0;
#define x 0;
#define y 0;
#define steps 0;

sys mem.malloc SIZE,%B,%C; write %B,&level;
sys mem.malloc SIZE,%B,%C; write %B,&next;
nextStep:
  call random; mod %A,SIZE; read &level,%B; add %B,%F; read %A,%F; addf %F,2.5; write %F,%A;
  read &next,%C; write 0,&y;
nextY:
  write 0,&x;
nextX:
  read %B,%G; cp 0,%H; read &x,%D; read &y,%E;
  cmp %D,0; jz noLeft; sub %B,1; call trade;
noLeft:
  cmp %D,63; jz noRight; add %B,1; call trade;
noRight:
  cmp %E,0; jz noUp; sub %B,W; call trade;
noUp:
  cmp %E,47; jz noDown; add %B,W; call trade;
noDown:
  mulf %H,0.2; addf %F,%G; write %F,%C;
  inc %B; inc %C; inc %D; write %D,&x; cmp %D,W; jlt nextX;
  inc %E; write %E,&y; cmp %E,H; jlt nextY;
  read &level,%B; read &next,%C; write %C,&level; write %B,&next;
  read &steps,%A; inc %A; write %A,&steps; cmp %A,STEPS; jlt nextStep;
add %C,1500; read %A,%F; mulf %F,10000; mov %F,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// Adds to %H how much higher the cell at %A is than %G.
trade:
  read %A,%F; subf %F,%G; addf %F,%H; mov %F,%H;
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
