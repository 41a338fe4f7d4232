// A forest grows and burns. A cell is 0 (bare), 1 (tree) or 2 (burning), and is drawn each turn.
#include <stdlib>;
#define W 128;
#define SIZE 12288;
#define TURNS 3000;
#define colours [0,34,196];
#define old 0;
#define new 0;
#define turn 0;
#define burnt 0;

sys mem.malloc SIZE,%B,%C; write %B,&old;
sys mem.malloc SIZE,%B,%C; write %B,&new;
nextTurn:
  cp W,%D;
nextCell:
  read &old,%B; add %B,%D; mov %A,%B; read %B,%C;
  cmp %C,0; jz bare;
  cmp %C,2; jz ashes;
  sub %B,1; read %A,%A; cmp %A,2; jz burn;
  add %B,1; read %A,%A; cmp %A,2; jz burn;
  sub %B,W; read %A,%A; cmp %A,2; jz burn;
  add %B,W; read %A,%A; cmp %A,2; jz burn;
  call random; cmp %A,2; jg store;
burn:
  cp 2,%C; read &burnt,%A; inc %A; write %A,&burnt; jmp store;
ashes:
  cp 0,%C; jmp store;
bare:
  call random; cmp %A,600; jg store; cp 1,%C;
store:
  read &new,%A; add %A,%D; write %C,%A;
  add &colours,%C; read %A,%A; sys gfx.writeVRAM %A,%D;
  inc %D; cmp %D,12160; jlt nextCell;
  read &old,%B; read &new,%C; write %B,&new; write %C,&old;
  read &turn,%A; inc %A; write %A,&turn; cmp %A,TURNS; jlt nextTurn;
sys gfx.readVRAM 5000,%B; read &burnt,%A; add %A,%B; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
