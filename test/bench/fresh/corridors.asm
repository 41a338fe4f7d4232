// Casts a ray for each column of the screen, through a map of text, and draws the walls.
#include <stdlib>;
#define FRAMES 1500;
#define map ["###############", "#     #       #", "#  #     ##   #", "#        #    #",
             "#   ##        #", "#         # # #", "# #   #       #", "###############"];
#define heading 0;
#define column 0;
#define stepX 0;
#define stepY 0;
#define frame 0;
#define hash 0;

nextFrame:
  write 0,&column;
nextColumn:
  read &column,%F; mulf %F,0.003125; read &heading,%G; addf %F,%G; mov %F,%G;
  sys math.cos %G,%F; mulf %F,0.0625; write %F,&stepX;
  sys math.sin %G,%F; mulf %F,0.0625; write %F,&stepY;
  cp 7.5,%H; cp 3.5,%I; cp 0,%E;
march:
  read &stepX,%F; addf %H,%F; mov %F,%H;
  read &stepY,%F; addf %I,%F; mov %F,%I;
  inc %E;
  cp %I,%B; mul %B,16; cp %H,%B; add %A,%B; add %A,&map; read %A,%A;
  cmp %A,' '; jz march;
  div 2000,%E; mov %F,%D; cmp %D,120; jlt fits; cp 120,%D;
fits:
  read &column,%B; cp 0,%C;
paint:
  cp 0,%J; sub %C,120; sys math.abs %A,%A; cmp %A,%D; jg sky; cp %E,%J;
sky:
  mul %C,320; add %A,%B; sys gfx.writeVRAM %J,%A;
  inc %C; cmp %C,240; jlt paint;
  inc %B; write %B,&column; cmp %B,320; jlt nextColumn;
  sys gfx.readVRAM 38500,%C; read &hash,%A; mul %A,31; add %A,%C; write %A,&hash;
  read &heading,%F; addf %F,0.015625; write %F,&heading;
  read &frame,%A; inc %A; write %A,&frame; cmp %A,FRAMES; jlt nextFrame;
read &hash,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;
