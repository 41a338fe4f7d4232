// Plays 2048 at random. Each move slides and merges four lines of the board.
#include <stdlib>;
#define MOVES 3000000;
#define board [0,0,0,0, 0,0,0,0, 0,0,0,0, 0,0,0,0];
#define line [0,0,0,0,0];
#define starts [0,3,0,12];
#define along [1,-1,4,-4];
#define across [4,4,1,1];
#define way 0;
#define step 0;
#define moves 0;
#define score 0;

nextMove:
  call random; div %A,4096; add &board,%F; mov %A,%B; cp 16,%C;
findRoom:
  read %B,%A; cmp %A,0; jz room;
  sub %B,&board; inc %A; and %A,15; add %A,&board; mov %A,%B;
  dec %C; cmp %C,0; jnz findRoom;
  sys mem.fill &board,16,0;
room:
  write 2,%B;
  call random; div %A,16384; mov %F,%C; write %C,&way;
  add &along,%C; read %A,%A; write %A,&step;
  add &starts,%C; read %A,%A; add %A,&board; mov %A,%B; cp 0,%H;
nextLine:
  call slide;
  read &way,%A; add %A,&across; read %A,%A; add %A,%B; mov %A,%B;
  inc %H; cmp %H,4; jlt nextLine;
  read &moves,%A; inc %A; write %A,&moves; cmp %A,MOVES; jlt nextMove;
read &score,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// Slides the line that starts at %B.
slide:
  push %B; sys mem.fill &line,5,0; cp &line,%C; cp 0,%E;
gather:
  read %B,%D; cmp %D,0; jz gathered;
  read %C,%A; cmp %A,%D; jz merge;
  cmp %A,0; jz put; inc %C;
put:
  write %D,%C; jmp gathered;
merge:
  add %D,%D; write %A,%C; inc %C; read &score,%A; add %A,%D; write %A,&score;
gathered:
  read &step,%A; add %A,%B; mov %A,%B; inc %E; cmp %E,4; jlt gather;
  pop %B; push %B; cp 0,%E;
scatter:
  add &line,%E; read %A,%D; write %D,%B;
  read &step,%A; add %A,%B; mov %A,%B; inc %E; cmp %E,4; jlt scatter;
  pop %B;
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
