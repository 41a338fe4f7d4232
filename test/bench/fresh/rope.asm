// A rope of points, by Verlet integration. A point is x, y, and where it was before.
#include <stdlib>;
#define CELLS 400;
#define FRAMES 20000;
#define points 0;
#define last 0;
#define frame 0;
#define pass 0;
#define dx 0;
#define dy 0;

sys mem.malloc CELLS,%B,%C; write %B,&points; add %B,396; write %A,&last;
cp 0,%D;
lay:
  mulf %D,0.5; add %B,%D; write %F,%A; add %A,2; write %F,%A;
  add %D,4; mov %A,%D; cmp %D,CELLS; jlt lay;
nextFrame:
  read &points,%B; add %B,4; mov %A,%B; read &last,%E;
fall:
  cp 0,%H; call move; inc %B; cp 0.0625,%H; call move;
  add %B,3; mov %A,%B; cmp %E,%B; jg fall;
  write 0,&pass;
tighten:
  read &points,%B;
link:
  add %B,4; mov %A,%C;
  read %B,%G; read %C,%F; subf %F,%G; write %F,&dx; mulf %F,%F; mov %F,%H;
  add %B,1; read %A,%G; add %C,1; read %A,%F; subf %F,%G; write %F,&dy; mulf %F,%F;
  addf %F,%H; sys math.sqrt %F,%G;
  subf %G,2; div %F,%G; mov %F,%G;
  read &dx,%F; mulf %F,%G; mov %F,%H; read %C,%F; subf %F,%H; write %F,%C;
  inc %C;
  read &dy,%F; mulf %F,%G; mov %F,%H; read %C,%F; subf %F,%H; write %F,%C;
  add %B,4; mov %A,%B; cmp %B,%E; jlt link;
  read &pass,%A; inc %A; write %A,&pass; cmp %A,4; jlt tighten;
  read &frame,%A; inc %A; write %A,&frame; cmp %A,FRAMES; jlt nextFrame;
inc %E; read %E,%F; mulf %F,100; mov %F,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// Moves the coordinate at %B, with the pull in %H.
move:
  read %B,%G; add %B,2; read %A,%F; write %G,%A;
  subf %G,%F; mulf %F,0.96875; addf %F,%G; addf %F,%H; write %F,%B;
  ret;
