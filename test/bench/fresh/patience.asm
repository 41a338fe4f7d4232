// Shuffles a deck, deals it into a pile and a hand, and scores the runs of one suit.
#include <stdlib>;
#define GAMES 400000;
#define deck 0;
#define pile 0;
#define games 0;
#define score 0;

sys array.new 52,%B; write %B,&deck; cp 0,%D;
unbox:
  sys array.push %B,%D; inc %D; cmp %D,52; jlt unbox;
sys array.dynamic.new 0,%B; write %B,&pile;
nextGame:
  read &deck,%B; cp 52,%D;
shuffle:
  call random; mod %A,%D; mov %F,%E; dec %D;
  sys array.get %B,%D,%H; sys array.get %B,%E,%I; sys array.set %B,%D,%I; sys array.set %B,%E,%H;
  cmp %D,1; jnz shuffle;
  cp 0,%D;
deal:
  read &deck,%B; sys array.get %B,%D,%C;
  read &pile,%B; sys array.length %B,%E; cmp %E,0; jz lay;
  dec %E;
  div %C,13; sys math.floor %F,%H; sys array.get %B,%E,%A; div %A,13; sys math.floor %F,%I;
  cmp %H,%I; jnz lay;
  sys array.pop %B,%E,%A; mod %A,13; read &score,%A; add %A,%F; write %A,&score;
  jmp dealt;
lay:
  sys array.push %B,%C;
dealt:
  inc %D; cmp %D,52; jlt deal;
clear:
  sys array.length %B,%E; cmp %E,0; jz cleared;
  dec %E; sys array.pop %B,%E,%A; jmp clear;
cleared:
  read &games,%A; inc %A; write %A,&games; cmp %A,GAMES; jlt nextGame;
read &score,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;
