// Langton's ants walk a grid that wraps. An ant is x, y and its heading.
#include <stdlib>;
#define STEPS 8000000;
#define ants [10,10,0, 60,30,1, 100,80,2, 30,70,3];
#define dxs [0,1,0,-1];
#define dys [-1,0,1,0];
#define grid 0;
#define steps 0;
#define black 0;

sys mem.malloc 12000,%B,%C; write %B,&grid;
nextStep:
  cp &ants,%B; cp 0,%J;
nextAnt:
  push %B; call walk;
  add %B,3; mov %A,%B; inc %J; cmp %J,4; jlt nextAnt;
  read &steps,%A; inc %A; write %A,&steps; cmp %A,STEPS; jlt nextStep;
read &black,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

walk:
  pop %E;
  add %E,1; read %A,%A; mul %A,120; read %E,%C; add %A,%C; read &grid,%C; add %A,%C; mov %A,%C;
  read %C,%D; xor %D,1; write %A,%C;
  mul %D,2; mov %A,%D;
  read &black,%A; inc %A; sub %A,%D; write %A,&black;
  add %E,2; read %A,%C; add %C,%D; inc %A; and %A,3; mov %A,%C; add %E,2; write %C,%A;
  add &dxs,%C; read %A,%D; read %E,%A; add %A,%D; add %A,120; mod %A,120; write %F,%E;
  inc %E;
  add &dys,%C; read %A,%D; read %E,%A; add %A,%D; add %A,100; mod %A,100; write %F,%E;
  ret;
