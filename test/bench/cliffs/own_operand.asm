// A loop that patches its own operand: it walks a table by moving the address in a `read`.
#include <stdlib>;
#define STEPS 150000000;
#define table [3,1,4,1,5,9,2,6,5,3,5,8,9,7,9,3];
cp 1,%C;
step:
  and %E,15; add &table,%A; mov %A,%D;
  add fetch,1; write %D,%A;
fetch:
  read 0,%B;
  mul %C,33; add %A,%B; and %A,65535; mov %A,%C;
  write %C,%D;
  inc %E; cmp %E,STEPS; jlt step;
sys io.printNum %C; sys io.printASCII 10;
