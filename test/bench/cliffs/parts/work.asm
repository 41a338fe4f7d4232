// The hot loop that the programs one folder up share: it stirs a table, and prints a checksum.
#include <stdlib>;
#define STEPS 150000000;
#define table [3,1,4,1,5,9,2,6,5,3,5,8,9,7,9,3];
Work:
  cp 1,%C; cp 0,%E;
step:
  and %E,15; add &table,%A; mov %A,%D; read %D,%B;
  mul %C,33; add %A,%B; and %A,65535; mov %A,%C;
  write %C,%D;
  inc %E; cmp %E,STEPS; jlt step;
  sys io.printNum %C; sys io.printASCII 10;
  exit;
