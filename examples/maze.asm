// Digs a new maze each time, and draws it with the way through. Run it with: attoc --run maze.asm
//
// The maze is a grid of cells on the heap. Rooms lie on odd rows and columns, with a wall between
// each two. Dig tunnels into each neighbour that is still solid, and digs on from there.
#include <stdlib>

#define WIDTH 39;      // Both are odd, and count the walls too.
#define HEIGHT 19;

#define WALL 0;
#define SOLID 1;       // A room that has not been dug yet.
#define OPEN 2;
#define WAY 3;

#define grid 0;        // Variables, which are reached as &grid and so on.
#define goal 0;
#define generator 0;
#define steps [1, 0, -1, 0];    // From a cell to its neighbours; the zeros are filled in below.

#define wallLook "██";
#define openLook "  ";
#define wayLook " ·";
#define looks [&wallLook, &wallLook, &openLook, &wayLook];

  sys time.new %B;  sys time.setToCurrent %B;  sys time.getUnix %B, %B;
  sys random.new %B, %B;  write %B, &generator;

  add &steps, 1;  write WIDTH, %A;
  sub 0, WIDTH;  mov %A, %B;  add &steps, 3;  write %B, %A;

  // A spare row above and below lets Dig look past the outer wall.
  add HEIGHT, 2;  mul %A, WIDTH;  sys mem.malloc %A, %B, %C;
  add %B, WIDTH;  write %A, &grid;

  cp 1, %D;
PlaceRow:
  cp 1, %C;
PlaceRoom:
  call Locate;  write SOLID, %A;  write %A, &goal;    // The last room is the goal.
  add %C, 2;  mov %A, %C;  cmp %C, WIDTH;  jlt PlaceRoom;
  add %D, 2;  mov %A, %D;  cmp %D, HEIGHT;  jlt PlaceRow;

  cp 0, %C;  cp 1, %D;  call Locate;  write WAY, %A;  // The entrance,
  inc %A;  mov %A, %B;  call Dig;
  read &goal, %A;  inc %A;  write WAY, %A;            // and the way out.

  cp 0, %D;
DrawRow:
  cp 0, %C;
DrawCell:
  call Locate;  read %A, %A;  add &looks, %A;  read %A, %A;  sys io.printStr %A;
  inc %C;  cmp %C, WIDTH;  jlt DrawCell;
  sys io.printASCII '\n';
  inc %D;  cmp %D, HEIGHT;  jlt DrawRow;
  exit;

// Sets A to the address of column C in row D, and changes B.
Locate:
  read &grid, %B;  mul %D, WIDTH;  add %A, %C;  add %A, %B;
  ret;

// Digs out the room at address B, and all that can be reached from it. The room becomes WAY if the
// goal is among those, and otherwise OPEN. Changes only A and the flags.
Dig:
  push %C;  push %D;  push %E;
  write OPEN, %B;
  read &goal, %A;  cmp %A, %B;  jnz Choose;
  write WAY, %B;
Choose:
  read &generator, %A;  sys random.get %A, %C;        // C is the direction to try first.
  cp 4, %D;
Try:
  and %C, 3;  add &steps, %A;  read %A, %E;
  add %B, %E;  add %A, %E;  read %A, %A;  cmp %A, SOLID;  jz Tunnel;
  inc %C;  dec %D;  cmp %D, 0;  jnz Try;
  pop %E;  pop %D;  pop %C;
  ret;
Tunnel:
  push %B;
  add %B, %E;  add %A, %E;  mov %A, %B;  call Dig;
  read %B, %C;                                        // The wall becomes what the neighbour is.
  pop %B;
  add %B, %E;  write %C, %A;
  cmp %C, WAY;  jnz Choose;
  write WAY, %B;
  jmp Choose;
