// Conway's Life on a torus. Its one subroutine has no `call`: it jumps to an address that was pushed.
#include <stdlib>;
#define SIZE 64;
#define CELLS 4096;
#define GENERATIONS 6000;
#define old 0;
#define new 0;
#define count 0;
sys mem.malloc CELLS,%B,%A; write %B,&old;
sys mem.malloc CELLS,%C,%A; write %C,&new;
cp 1,%D;
seed:
  mul %D,75; mod %A,65537; mov %F,%D; mod %D,2; add %B,%E; write %F,%A;
  inc %E; cmp %E,CELLS; jlt seed;
Generation:
  cp 0,%H;
Row:
  cp 0,%I;
Column:
  write 0,&count;
  add %H,63; mod %A,SIZE; push above; jmp addRow;
above:
  cp %H,%F; push level; jmp addRow;
level:
  add %H,1; mod %A,SIZE; push below; jmp addRow;
below:
  mul %H,SIZE; add %A,%I; mov %A,%C;
  read &old,%A; add %A,%C; read %A,%D; read &count,%B;
  cmp %B,4; jz store;
  cp 1,%D; cmp %B,3; jz store;
  cp 0,%D;
store:
  read &new,%A; add %A,%C; write %D,%A;
  inc %I; cmp %I,SIZE; jlt Column;
  inc %H; cmp %H,SIZE; jlt Row;
  read &old,%B; read &new,%C; write %C,&old; write %B,&new;
  inc %J; cmp %J,GENERATIONS; jlt Generation;
cp 0,%D; cp 0,%E;
checksum:
  add %C,%E; read %A,%B; mul %D,3; add %A,%B; mod %A,999983; mov %F,%D;
  inc %E; cmp %E,CELLS; jlt checksum;
sys io.printNum %D; sys io.printASCII 10;
exit;

// Adds to the count the three cells of row F around column I.
addRow:
  mul %F,SIZE; read &old,%B; add %A,%B; mov %A,%B; read &count,%D;
  add %I,63; mod %A,SIZE; add %B,%F; read %A,%A; add %A,%D; mov %A,%D;
  add %B,%I; read %A,%A; add %A,%D; mov %A,%D;
  add %I,1; mod %A,SIZE; add %B,%F; read %A,%A; add %A,%D; write %A,&count;
  pop %B; jmp %B;
