// Text. A string is a row of character codes and a tilemap's list is a row of tile numbers, so with
// a tileset that has each letter's picture at its code, a string can be drawn as a tilemap.

#define textMap [0, 0, 0, 0, 0, 0, 1];    // x, y, list, tileset, unused, width, height
#define tileset 0;
#define digits "000000";
#define letterColours [WHITE, WHITE, YELLOW, YELLOW, GLOW, ORANGE, ORANGE];   // By row.

// Cuts the sheet at FontPicture, ten letters wide, into tiles, and gives each letter a shadow.
MakeFont:
    sys mem.malloc 256, %B, %A;  write %B, &tileset;
    add &textMap, 3;  write %B, %A;
    cp 0, %B;                             // The letter's number in the sheet.
NextLetter:
    sys mem.malloc 64, %C, %A;
    add FontLetters, %B;  read %A, %D;
    read &tileset, %A;  sys gfx.tileset.setTile %A, %D, %C;
    div %B, 10;  cp %F, %A;  mul %A, 560;  cp %A, %D;
    mod %B, 10;  mul %F, 8;  add %A, %D;  add %A, FontPicture;  cp %A, %D;
    cp 0, %E;                             // The cell in the tile; %H is its row.
NextDot:
    div %E, 8;  sys math.floor %F, %H;
    mul %H, 72;  add %A, %E;  add %A, %D;  read %A, %A;  cmp %A, 0;  jz DotDone;
    add &letterColours, %H;  read %A, %G;
    add %C, %E;  write %G, %A;
    add %A, 9;   write NIGHT, %A;
DotDone:
    inc %E;  cmp %E, 56;  jlt NextDot;
    inc %B;  add FontLetters, %B;  read %A, %A;  cmp %A, 0;  jnz NextLetter;
    ret;

// Draws the number %B, in six digits, at (%C, %D).
DrawNumber:
    add &digits, 5;  cp %A, %E;
NextDigit:
    mod %B, 10;  add %F, '0';  write %A, %E;
    div %B, 10;  cp %F, %B;
    dec %E;  cmp %E, &digits;  jg NextDigit;
    cp &digits, %B;
    jmp DrawText;

// Draws the string %B in the middle of the row %D.
DrawCentred:
    sys str.len %B, %A;  mul %A, -4;  add %A, 160;  cp %A, %C;
// Draws the string %B at (%C, %D).
DrawText:
    write %C, &textMap;
    add &textMap, 1;  write %D, %A;
    add &textMap, 2;  write %B, %A;
    sys str.len %B, %E;
    add &textMap, 5;  write %E, %A;
    sys gfx.tilemap.blit &textMap;
    ret;

// Draws the string %B four times as large, in the middle of the row %D.
DrawHeading:
    sys str.len %B, %A;  mul %A, -16;  add %A, 162;  cp %A, %C;
NextCapital:
    read %B, %E;  cmp %E, 0;  jz HeadingDrawn;
    read &tileset, %A;  add %A, %E;  read %A, %E;  cmp %E, 0;  jz CapitalDone;
    cp 0, %H;
NextBlock:
    add %E, %H;  read %A, %G;  cmp %G, NIGHT;  jz BlockDone;
    cmp %G, 0;  jz BlockDone;
    mod %H, 8;  mul %F, 4;  add %A, %C;  cp %A, %I;
    and %H, 56;  div %A, 2;  add %F, %D;  cp %A, %J;
    addf %I, 2;  add %J, 2;  sys gfx.fillVRAM NEAR, 4, 4, %F, %A;
    sys gfx.fillVRAM %G, 4, 4, %I, %J;
BlockDone:
    inc %H;  cmp %H, 56;  jlt NextBlock;
CapitalDone:
    inc %B;  add %C, 32;  cp %A, %C;
    jmp NextCapital;
HeadingDrawn:
    ret;
