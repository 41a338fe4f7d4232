// Starfall: fly through a shower of rocks for as long as your shields last.
//
//     attoc --run examples/starfall/starfall.asm             plays it in a window
//     attoc examples/starfall/starfall.asm -o starfall.html  makes it a web page
//
// The arrows steer and Z fires. Five gems charge the nova, and X sets it off.
//
// This file has the three screens and the ship. Everything else that moves is in things.asm.
// A routine may change any register unless its comment says otherwise. Speeds are in pixels a
// frame, at 120 frames a second. Note that `jg` jumps on "greater or equal".
#include <stdlib>
#include "things.asm"
#include "scenery.asm"
#include "text.asm"
#include "art.asm"

#define SHIP_SPEED 1.25;
#define RELOAD_FRAMES 18;
#define FULL_CHARGE 5;

// Variables: `&name` is the address of a cell that starts with the value given here.
#define clock 0;      // Frames since this game began.
#define distance 0;   // The same, but it stops with the ship; the scenery scrolls by it.
#define games 0;
#define score 0;
#define best 0;
#define shields 0;
#define charge 0;
#define shipX 0;
#define shipY 0;
#define reload 0;     // Frames until the gun can fire,
#define safeFor 0;    // until the ship can be hit again,
#define nextRock 0;   // until the next rock comes,
#define novaFor 0;    // and until the nova fades.
#define held [0, 0, 0, 0, 0, 0, 0];  // By key code: for how many frames it has been held.
#define generator 0;

    sys random.new 1, %A;  write %A, &generator;
    call UnpackArt;
    call MakeFont;
    call PaintBackdrop;
    sys gfx.new;
    sys gfx.setPalette Palette;

//--- The three screens ---------------------------------------------------------------------------

#define nameText "STARFALL";
#define startText "PRESS Z TO START";
#define helpText "ARROWS FLY   Z FIRES   X NOVA";
#define overText "GAME OVER";
#define againText "PRESS Z TO FLY AGAIN";
#define bestText "BEST";

Title:
    call ScrollScenery;
    cp &nameText, %B;  cp 52, %D;  call DrawHeading;
    cp &helpText, %B;  cp 224, %D;  call DrawCentred;
    read &clock, %A;  div %A, 40;  sys math.sin %F, %F;   // The ship bobs on a sine wave.
    mulf %F, 5;  addf %F, 118;  cp %F, %I;  cp 160, %H;
    call DrawShip;
    cp &startText, %B;  call Prompt;
    jnz Title;

NewGame:
    // Each game has a seed of its own, but the first is always the same.
    read &games, %B;  inc %B;  write %B, &games;
    read &generator, %A;  sys random.setSeed %A, %B;
    call ClearThings;
    write 0, &clock;   write 0, &distance;  write 0, &score;     write 3, &shields;
    write 0, &charge;  write 48, &shipX;    write 110, &shipY;   write RELOAD_FRAMES, &reload;
    write 0, &safeFor; write 0, &novaFor;   write 60, &nextRock;

Play:
    call ScrollScenery;
    call SendRocks;
    call RunThings;
    call RunShip;
    call RunNova;
    call DrawStatus;
    call EndFrame;
    read &shields, %A;  cmp %A, 0;  jnz Play;

    read &shipX, %H;  read &shipY, %I;  cp 70, %C;  call Explode;
    write -99, &shipX;  write 0, &clock;  write 0, &novaFor;
    read &score, %B;  read &best, %C;
    cmp %B, %C;  jlt GameOver;
    write %B, &best;

GameOver:
    call DrawScenery;
    call RunThings;
    call DrawStatus;
    cp &overText, %B;  cp 64, %D;  call DrawHeading;
    cp &bestText, %B;  cp 116, %C;  cp 118, %D;  call DrawText;
    read &best, %B;  cp 156, %C;  cp 118, %D;  call DrawNumber;
    read &clock, %A;  cmp %A, 120;  jg AskAgain;          // A second's pause: Z was the trigger.
    call EndFrame;
    jmp GameOver;
AskAgain:
    cp &againText, %B;  call Prompt;
    jnz GameOver;
    jmp NewGame;

// Blinks the text at %B and ends the frame. Sets the Z flag if the Z key has just gone down.
Prompt:
    read &clock, %A;  and %A, 127;  cmp %A, 88;  jg PromptDrawn;
    cp 156, %D;  call DrawCentred;
PromptDrawn:
    call EndFrame;
    add &held, gfx.keys.z;  read %A, %A;  cmp %A, 1;
    ret;

// Shows the frame and brings `held` up to date.
EndFrame:
    sys gfx.render;
    read &clock, %A;  inc %A;  write %A, &clock;
    sys gfx.getPressedKeys %B;
    cp gfx.keys.x, %C;                                    // For each key code, from 6 down to 1:
NextKey:
    add &held, %C;  cp %A, %D;  read %D, %E;  write 0, %D;
    cp 6, %H;                                             // look for it in cells 6 to 1 of the list.
NextListed:
    add %B, %H;  read %A, %A;  cmp %A, %C;  jnz NotThisKey;
    add %E, 1;  write %A, %D;
NotThisKey:
    dec %H;  cmp %H, 0;  jnz NextListed;
    dec %C;  cmp %C, 0;  jnz NextKey;
    sys mem.fill %B, 8, 0;                                // The call leaves old codes in the list.
    ret;

//--- The ship ------------------------------------------------------------------------------------

RunShip:
    read &shipX, %G;  cp gfx.keys.left, %B;  cp gfx.keys.right, %C;  cp 16, %D;  cp 300, %E;
    call Steer;  write %G, &shipX;  cp %G, %H;
    read &shipY, %G;  cp gfx.keys.up, %B;  cp gfx.keys.down, %C;  cp 30, %D;  cp 222, %E;
    call Steer;  write %G, &shipY;  cp %G, %I;

    cp &reload, %B;  call CountDown;  jnz GunDone;
    add &held, gfx.keys.z;  read %A, %A;  cmp %A, 0;  jz GunDone;
    write RELOAD_FRAMES, &reload;
    cp Shot, %C;  cp 4, %G;  cp 0, %J;  call Spawn;
GunDone:
    cp &safeFor, %B;  call CountDown;
    and %A, 8;  cmp %A, 0;  jz DrawShip;                  // It blinks while it is safe.
    ret;

// Draws the ship and its flame, centred on (%H, %I).
DrawShip:
    read &clock, %A;  and %A, 12;  div %A, 2;  addf %F, 8;  cp %F, %B;   // The flame's length.
    sub %I, 2;  cp %A, %D;
    sub %H, 12;  sub %A, %B;  sys gfx.fillVRAM ORANGE, %B, 4, %A, %D;
    inc %D;  add %A, 4;       sys gfx.fillVRAM YELLOW, %B, 2, %A, %D;
    cp ShipPicture, %C;  cp 32, %E;  cp 0, %G;
    jmp DrawPicture;

// Moves %G down for the key %B and up for the key %C, but not past %D and %E. Keeps %H.
Steer:
    add &held, %B;  read %A, %A;  cmp %A, 0;  jz NotLess;
    cmp %D, %G;  jg NotLess;
    subf %G, SHIP_SPEED;  cp %F, %G;
NotLess:
    add &held, %C;  read %A, %A;  cmp %A, 0;  jz NotMore;
    cmp %G, %E;  jg NotMore;
    addf %G, SHIP_SPEED;  cp %F, %G;
NotMore:
    ret;

// Takes 1 from the cell at %B unless it is 0. Gives it in %A, with the Z flag on if it is 0.
CountDown:
    read %B, %A;  cmp %A, 0;  jz Counted;
    dec %A;  write %A, %B;  cmp %A, 0;
Counted:
    ret;

// The nova is a wall of light that sweeps the screen. Each rock breaks as the wall reaches it.
RunNova:
    add &held, gfx.keys.x;  read %A, %A;  cmp %A, 1;  jnz DrawNova;
    read &charge, %A;  cmp %A, FULL_CHARGE;  jlt DrawNova;
    write 0, &charge;  write 60, &novaFor;
DrawNova:
    cp &novaFor, %B;  call CountDown;  jz NovaDrawn;
    call NovaFront;
    sub %A, 4;   sys gfx.fillVRAM WHITE, 4, 240, %A, 0;
    sub %A, 6;   sys gfx.fillVRAM GREEN, 6, 240, %A, 0;
    sub %A, 8;   sys gfx.fillVRAM GREEN, 3, 240, %A, 0;
    sub %A, 10;  sys gfx.fillVRAM GREEN, 1, 240, %A, 0;
NovaDrawn:
    ret;

// Gives the nova's x in %A. Keeps the other registers.
NovaFront:
    read &novaFor, %A;  mul %A, -6;  add %A, 360;
    ret;

// The line at the top: shields, score and the nova's charge.
DrawStatus:
    read &score, %B;  cp 136, %C;  cp 6, %D;  call DrawNumber;
    read &shields, %D;  cp 14, %H;  cp 10, %I;
NextShield:
    cmp %D, 0;  jz ShieldsDrawn;
    cp ShipPicture, %C;  cp 16, %E;  cp 0, %G;  call DrawPicture;
    add %H, 18;  cp %A, %H;  dec %D;
    jmp NextShield;
ShieldsDrawn:
    sys gfx.fillVRAM STEEL, 54, 9, 258, 5;
    sys gfx.fillVRAM NIGHT, 52, 7, 259, 6;
    read &charge, %B;  cp GREEN, %C;
    cmp %B, FULL_CHARGE;  jlt DrawCharge;
    read &clock, %A;  and %A, 16;  cmp %A, 0;  jz DrawCharge;
    cp WHITE, %C;
DrawCharge:
    mul %B, 10;  sys gfx.fillVRAM %C, %A, 5, 260, 7;
    ret;
