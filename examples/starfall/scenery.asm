// The evening sky with its planet, the stars and three ranges of mountains.

#define backdrop 0;

// Added to a shade before it is rounded down, these blend two colours in a fine pattern.
#define dither [0, 8, 2, 10,  12, 4, 14, 6,  3, 11, 1, 9,  15, 7, 13, 5];

// Paints the sky pixel by pixel, once, and keeps a copy.
PaintBackdrop:
    cp 0, %B;                             // The pixel's index; (%C, %D) is its place.
NextPixel:
    mod %B, 320;  cp %F, %C;
    div %B, 320;  cp %F, %D;
    and %D, 3;  mul %A, 4;  cp %A, %E;
    and %C, 3;  add %A, %E;  add %A, &dither;  read %A, %G;  div %G, 16;  cp %F, %G;
    call ShadePixel;
    sys gfx.writeVRAM %A, %B;
    inc %B;  cmp %B, 76800;  jlt NextPixel;
    sys gfx.copyVRAMtoRAM 0, 0, 320, 240, %A;
    write %A, &backdrop;
    ret;

// Gives in %A the colour at (%C, %D), where the dither is %G. Keeps %B.
ShadePixel:
    sub %C, 236;  div %A, 38;  cp %F, %H;         // (%H, %I): from the planet's centre, in radii.
    sub %D, 96;   div %A, 38;  cp %F, %I;
    mulf %H, 0.3;  addf %F, %I;  cp %F, %J;       // How far below the ring's slanted long axis.
    sys math.hypot %H, %I, %F;  cmp %F, 1;  jg ShadeRing;
    cmp %J, 0;  jlt ShadePlanet;                  // The far half of the ring is behind the planet.
ShadeRing:
    mulf %J, 4.5;  sys math.hypot %H, %F, %F;
    cp DUSK, %A;
    cmp %F, 1.3;   jlt NoRing;
    cmp %F, 1.55;  jlt Shaded;
    cmp %F, 1.62;  jlt NoRing;
    dec %A;
    cmp %F, 1.85;  jlt Shaded;
NoRing:
    sys math.hypot %H, %I, %F;  cmp %F, 1;  jlt ShadePlanet;
    div %D, 205;  sys math.pow %F, 2.2, %F;       // The sky brightens towards the horizon.
    mulf %F, 8;  addf %F, %G;  add %F, NIGHT;
    cmp %A, GLOW;  jlt Shaded;
    cp GLOW, %A;
Shaded:
    ret;
ShadePlanet:                                      // Lit from the lower left, with bands of cloud.
    mulf %J, 11;  sys math.sin %F, %F;  mulf %F, 0.3;  addf %F, %G;  cp %F, %G;
    addf %H, 0.6;  cp %F, %H;  subf %I, 0.45;  sys math.hypot %H, %F, %F;
    mulf %F, -2.3;  addf %F, 3.6;  addf %F, %G;  add %F, SHADOW;
    cmp %A, SHADOW;  jg Shaded;
    cp SHADOW, %A;
    ret;

ScrollScenery:
    read &distance, %A;  inc %A;  write %A, &distance;
DrawScenery:
    read &backdrop, %A;  sys gfx.copyRectVRAM %A, 320, 240, 0, 0;
    call DrawStars;
    cp FAR, %B;     cp 8, %G;  cp 168, %H;  cp 0.016, %I;  call DrawRange;
    cp MIDDLE, %B;  cp 3, %G;  cp 188, %H;  cp 0.012, %I;  call DrawRange;
    cp NEAR, %B;    cp 1, %G;  cp 204, %H;  cp 0.007, %I;
    // Falls into DrawRange, whose `ret` serves both.

// Draws mountains of colour %B that move a pixel every %G frames, with peaks up to the row %H.
// The outline is a sum of three waves; %I is the frequency of the widest.
DrawRange:
    read &distance, %A;  div %A, %G;  mul %B, 1000;  add %F, %A;  cp %A, %E;
    cp 0, %C;
NextColumn:
    add %E, %C;  mulf %A, %I;  cp %F, %G;
    sys math.sin %G, %F;  sys math.abs %F, %F;  mulf %F, 22;  addf %F, %H;  cp %F, %J;
    mulf %G, 2.7;  sys math.sin %F, %F;  sys math.abs %F, %F;  mulf %F, 11;  addf %F, %J;  cp %F, %J;
    mulf %G, 9.1;  sys math.sin %F, %F;  mulf %F, 1.5;  addf %F, %J;
    sys gfx.fillVRAM %B, 1, 240, %C, %F;
    inc %C;  cmp %C, 320;  jlt NextColumn;
    ret;

// A star needs no record: its place and speed follow from its number, %B.
DrawStars:
    cp 48, %B;
NextStar:
    mul %B, %B;  mul %A, %B;  cp %A, %E;
    mod %E, 149;  cp %F, %D;
    mod %B, 3;  cp %F, %C;                        // 0 is far, slow and dim; 2 is near.
    read &distance, %A;  inc %C;  mul %A, %C;  div %A, 12;
    mul %E, 37;  add %F, %A;  mod %A, 320;  sub 319, %F;  cp %A, %E;
    add %C, SHADOW;  sys gfx.fillVRAM %A, 1, 1, %E, %D;
    dec %B;  cmp %B, 0;  jnz NextStar;
    ret;
