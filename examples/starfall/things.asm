// Rocks, shots, gems and sparks. Each is a record in one table, and its first cell is the address
// of the routine that runs it, or 0 while the record is free.

#define THING_X 1;    // Its centre,
#define THING_Y 2;
#define THING_DX 3;   // its speed,
#define THING_DY 4;
#define THING_LIFE 5; // the hits or the frames that it has left,
#define THING_SIZE 6; // and its width in pixels.
#define THING_CELLS 7;
#define TABLE_CELLS 1792;  // 256 records.

#define BIG 32;
#define SMALL 16;

#define table 0;
#define tableEnd 0;
#define sprite [0, 0, 0, 0, 0, 0];  // Any six cells serve as a sprite's record.

ClearThings:
    read &table, %B;  cmp %B, 0;  jnz EmptyTable;
    sys mem.malloc TABLE_CELLS, %B, %C;
    write %B, &table;  add %B, TABLE_CELLS;  write %A, &tableEnd;
EmptyTable:
    sys mem.fill %B, TABLE_CELLS, 0;
    ret;

// Makes a thing run by the routine %C at (%H, %I), with speed (%G, %J), life %D and size %E.
// If the table is full, it does nothing. Changes only %A.
Spawn:
    push %B;
    read &table, %B;
FindFree:
    read %B, %A;  cmp %A, 0;  jz FillIn;
    add %B, THING_CELLS;  cp %A, %B;
    read &tableEnd, %A;  cmp %B, %A;  jlt FindFree;
    jmp Spawned;
FillIn:
    write %C, %B;
    add %B, THING_X;     write %H, %A;
    add %B, THING_Y;     write %I, %A;
    add %B, THING_DX;    write %G, %A;
    add %B, THING_DY;    write %J, %A;
    add %B, THING_LIFE;  write %D, %A;
    add %B, THING_SIZE;  write %E, %A;
Spawned:
    pop %B;
    ret;

// Moves each thing and calls its routine, with its record in %B, its centre in (%H, %I), its life
// in %D and its size in %E. A thing that leaves the screen is gone.
RunThings:
    read &table, %B;
NextThing:
    read %B, %C;  cmp %C, 0;  jz ThingDone;
    add %B, THING_DX;  read %A, %G;
    add %B, THING_X;   read %A, %H;  addf %H, %G;  cp %F, %H;  write %H, %A;
    add %B, THING_DY;  read %A, %G;
    add %B, THING_Y;   read %A, %I;  addf %I, %G;  cp %F, %I;  write %I, %A;
    add %B, THING_LIFE;  read %A, %D;
    add %B, THING_SIZE;  read %A, %E;
    cmp %H, -16;  jlt ThingGone;
    cmp %H, 340;  jg ThingGone;
    push %B;  call %C;  pop %B;
    jmp ThingDone;
ThingGone:
    write 0, %B;
ThingDone:
    add %B, THING_CELLS;  cp %A, %B;
    read &tableEnd, %A;  cmp %B, %A;  jlt NextThing;
    ret;

// Gives a number from -1 to 1 in %F. Changes only %A besides.
Random:
    read &generator, %A;  sys random.get %A, %A;
    mul %A, 48271;  div %A, 2147483648;   // Wrapping scatters the small first draws of a small seed.
    ret;

// Gives the distance from (%H, %I) to the ship in %F. Changes only %G besides.
DistanceToShip:
    read &shipX, %G;  subf %G, %H;  cp %F, %G;
    read &shipY, %F;  subf %F, %I;
    sys math.hypot %G, %F, %F;
    ret;

// Draws the picture %C, %E pixels wide, centred on (%H, %I) and turned by %G degrees.
// Changes only %A and %F.
DrawPicture:
    div %E, 2;
    sub %H, %F;  write %A, &sprite;
    sub %I, %F;  push %A;  add &sprite, 1;  pop %F;  write %F, %A;
    inc %A;  write %G, %A;
    inc %A;  write %C, %A;
    mulf %E, 2;                           // A picture fills a quarter of its sprite.
    sys gfx.sprite.resize &sprite, %F, %F;
    sys gfx.sprite.render &sprite;
    ret;

//--- Rocks ---------------------------------------------------------------------------------------

// Sends a rock when one is due. They come more often, and faster, as the game goes on.
SendRocks:
    cp &nextRock, %B;  call CountDown;  jnz RocksSent;
    read &clock, %A;  add %A, 4000;  cp %A, %B;
    div 320000, %B;  add %F, 8;  write %A, &nextRock;
    sys math.sqrt %B, %G;  div %G, -80;  cp %F, %G;
    call Random;  mulf %F, 0.25;  addf %F, %G;  cp %F, %G;
    call Random;  mulf %F, 96;  addf %F, 128;  cp %F, %I;
    cp 338, %H;  cp Rock, %C;
    call Random;  cmp %F, 0;  jlt SendSmall;
    mulf %F, 0.3;  subf %F, 0.15;  cp %F, %J;  cp 3, %D;  cp BIG, %E;
    jmp Spawn;
SendSmall:                                // A small rock is quicker, and heads for the ship.
    mulf %G, 1.4;  cp %F, %G;
    read &shipY, %J;  subf %I, %J;  mulf %F, %G;  div %F, 300;  cp %F, %J;
    cp 1, %D;  cp SMALL, %E;
    jmp Spawn;
RocksSent:
    ret;

Rock:
    cmp 0, %D;  jg BreakRock;
    read &novaFor, %A;  cmp %A, 0;  jz NoNova;
    call NovaFront;  cmp %A, %H;  jg BreakRock;
NoNova:
    call DistanceToShip;  cp %F, %G;
    mulf %E, 0.4;  addf %F, 8;  cmp %G, %F;  jg NoCrash;
    read &safeFor, %A;  cmp %A, 0;  jnz NoCrash;
    read &shields, %A;  dec %A;  write %A, &shields;
    write 200, &safeFor;
    jmp BurstRock;
NoCrash:
    add %B, THING_DY;  read %A, %J;  sys math.abs %J, %J;   // It bounces off the top and bottom.
    cmp %I, 32;  jlt Bounce;
    mulf %J, -1;  cp %F, %J;
    cmp %I, 226;  jlt DrawRock;
Bounce:
    write %J, %A;
DrawRock:
    mulf %H, 32;  div %F, %E;  addf %F, %I;  cp %F, %G;     // It rolls as it goes.
    cp RockPicture, %C;
    jmp DrawPicture;

// A big rock leaves two small ones, and a small one may leave a gem.
BreakRock:
    read &shields, %A;  cmp %A, 0;  jz BurstRock;
    read &score, %A;  add %A, 10;  write %A, &score;
    cmp %E, BIG;  jz SplitRock;
    call Random;  cmp %F, 0.3;  jlt BurstRock;
    cp Gem, %C;  cp -0.6, %G;  cp 0, %J;  call Spawn;
    jmp BurstRock;
SplitRock:
    add %B, THING_DX;  read %A, %G;
    cp Rock, %C;  cp 1, %D;  cp SMALL, %E;
    cp 0.45, %J;   call Spawn;
    cp -0.45, %J;  call Spawn;
BurstRock:
    write 0, %B;
    cp 22, %C;
    jmp Explode;

//--- Shots, gems and sparks ----------------------------------------------------------------------

Shot:
    cmp %H, 320;  jg Vanish;
    sub %I, 1;  cp %A, %D;
    sub %H, 4;  sys gfx.fillVRAM ICE, 12, 2, %A, %D;
    add %H, 4;  sys gfx.fillVRAM WHITE, 6, 2, %A, %D;
    read &table, %C;
NextTarget:
    read %C, %A;  cmp %A, Rock;  jnz Missed;
    add %C, THING_X;  read %A, %G;  subf %G, %H;  cp %F, %G;
    add %C, THING_Y;  read %A, %J;  subf %J, %I;
    sys math.hypot %G, %F, %G;
    add %C, THING_SIZE;  read %A, %E;  mulf %E, 0.5;  addf %F, 2;
    cmp %G, %F;  jg Missed;
    add %C, THING_LIFE;  read %A, %D;  dec %D;  write %D, %A;
    write 0, %B;
    cp 4, %C;
    jmp Explode;
Missed:
    add %C, THING_CELLS;  cp %A, %C;
    read &tableEnd, %A;  cmp %C, %A;  jlt NextTarget;
    ret;

Gem:
    call DistanceToShip;  cmp %F, 20;  jlt CollectGem;
    cp GemPicture, %C;  cp 16, %E;  cp 0, %G;
    jmp DrawPicture;
CollectGem:
    read &score, %A;  add %A, 50;  write %A, &score;
    read &charge, %A;  cmp %A, FULL_CHARGE;  jg Vanish;
    inc %A;  write %A, &charge;
Vanish:
    write 0, %B;
    ret;

// Throws %C sparks from (%H, %I).
Explode:
    push %C;
    call Random;  mulf %F, math.pi;  sys math.cos %F, %G;  sys math.sin %F, %J;
    call Random;  mulf %F, 0.5;  addf %F, 0.7;  push %F;
    mulf %F, %G;  subf %F, 0.2;  cp %F, %G;
    pop %F;  mulf %F, %J;  cp %F, %J;
    call Random;  mulf %F, 15;  add %F, 48;  cp %A, %D;
    cp Spark, %C;  call Spawn;
    pop %C;  dec %C;  cmp %C, 0;  jnz Explode;
    ret;

// A spark shrinks, and cools from white to red: those four colours are neighbours in the palette.
Spark:
    dec %D;  cmp %D, 0;  jz Vanish;
    add %B, THING_LIFE;  write %D, %A;
    div %D, 16;  cp %F, %E;
    sub RED, %E;  inc %E;
    sys gfx.fillVRAM %A, %E, %E, %H, %I;
    ret;
