// Makes caves: noise, smoothed by counting the walls round each cell, on a map that wraps.
#include <stdlib>;
#define W 80;
#define H 60;
#define SIZE 4800;
#define MAPS 500;
#define map 0;
#define next 0;
#define x 0;
#define y 0;
#define step 0;
#define made 0;
#define open 0;

sys mem.malloc SIZE,%B,%C; write %B,&map;
sys mem.malloc SIZE,%B,%C; write %B,&next;
nextMap:
  read &map,%B; cp 0,%D;
noise:
  call random; mod %A,100; cp 0,%C; cmp %F,45; jg floor; cp 1,%C;
floor:
  add %B,%D; write %C,%A; inc %D; cmp %D,SIZE; jlt noise;
  write 0,&step;
smooth:
  write 0,&y;
nextY:
  write 0,&x;
nextX:
  call walls; cp 0,%C; cmp %E,5; jlt keep; cp 1,%C;
keep:
  read &y,%A; mul %A,W; read &x,%B; add %A,%B; read &next,%B; add %A,%B; write %C,%A;
  read &open,%A; add %A,%C; write %A,&open;
  read &x,%A; inc %A; write %A,&x; cmp %A,W; jlt nextX;
  read &y,%A; inc %A; write %A,&y; cmp %A,H; jlt nextY;
  read &next,%B; read &map,%C; sys mem.copy %B,%C,SIZE;
  read &step,%A; inc %A; write %A,&step; cmp %A,5; jlt smooth;
  read &made,%A; inc %A; write %A,&made; cmp %A,MAPS; jlt nextMap;
read &open,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %E = the walls in the 3 by 3 square round (x, y).
walls:
  cp 0,%E; cp -1,%C;
eachRow:
  cp -1,%D;
eachColumn:
  read &y,%A; add %A,%C; add %A,H; mod %A,H; mul %F,W; mov %A,%B;
  read &x,%A; add %A,%D; add %A,W; mod %A,W; add %F,%B;
  read &map,%B; add %A,%B; read %A,%A; add %A,%E; mov %A,%E;
  inc %D; cmp %D,2; jlt eachColumn;
  inc %C; cmp %C,2; jlt eachRow;
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
