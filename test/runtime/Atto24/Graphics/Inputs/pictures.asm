// Shows a flat picture, stripes, and noise: the best, the usual and the worst to compress.
#include <stdlib>
    sys gfx.new;
    sys gfx.render;
    cp 0, %B;
Stripe:
    sys gfx.fillVRAM %B, 3, 100, %B, %B;
    inc %B;  cmp %B, 256;  jlt Stripe;
    sys gfx.render;
    sys random.new 1, %C;
    cp 0, %B;
Noise:
    sys random.get %C, %A;  sys gfx.writeVRAM %A, %B;
    inc %B;  cmp %B, 76800;  jlt Noise;
    sys gfx.render;
