// Solves noughts and crosses by minimax, from each first move.
#include <stdlib>;
#define board [0,0,0, 0,0,0, 0,0,0];
#define lines [0,1,2, 3,4,5, 6,7,8, 0,3,6, 1,4,7, 2,5,8, 0,4,8, 2,4,6];
#define games 0;
#define seen 0;

nextGame:
  read &games,%A; mod %A,9; add &board,%F; mov %A,%B; write 1,%B;
  push %B; push -1; call best; pop %C; pop %B; write 0,%B;
  read &games,%A; inc %A; write %A,&games; cmp %A,270; jlt nextGame;
read &seen,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// best(player) -> 1 if that player can win, 0 for a draw, or -1.
best:
  pop %E; read &seen,%A; inc %A; write %A,&seen;
  cp &lines,%B; cp 8,%H;
nextLine:
  read %B,%A; add %A,&board; read %A,%C; inc %B;
  read %B,%A; add %A,&board; read %A,%A; add %A,%C; mov %A,%C; inc %B;
  read %B,%A; add %A,&board; read %A,%A; add %A,%C; inc %B;
  mul %A,%E; cmp %A,-3; jz lost;
  dec %H; cmp %H,0; jnz nextLine;
  cp -2,%D; cp 0,%B;
nextSquare:
  add &board,%B; read %A,%C; cmp %C,0; jnz taken;
  write %E,%A; push %B; push %D; push %E;
  sub 0,%E; push %A; call best; pop %C;
  pop %E; pop %D; pop %B; add &board,%B; write 0,%A;
  sub 0,%C; cmp %D,%A; jg taken; mov %A,%D;
taken:
  inc %B; cmp %B,9; jlt nextSquare;
  cmp %D,-2; jnz moved; cp 0,%D;
moved:
  push %D; ret;
lost:
  push -1; ret;
