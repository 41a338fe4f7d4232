// The C twin of warp_speed.asm.
#include <stdio.h>

#define STARS 500
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static float xs[STARS], ys[STARS], zs[STARS];
unsigned char screen[320 * 240];

int main(void) {
    unsigned shown = 0;
    for (int frame = 0; frame < 60000; frame++)
        for (int i = 0; i < STARS; i++) {
            float z = zs[i] - 0.75f;
            if (z < 1) {
                xs[i] = next_random() % 2000 - 1000;
                ys[i] = next_random() % 2000 - 1000;
                z = next_random() % 200 + 50;
            }
            zs[i] = z;
            int x = xs[i] * 16 / z + 160, y = ys[i] * 16 / z + 120;
            if (x >= 0 && x < 320 && y >= 0 && y < 240) {
                screen[y * 320 + x] = (int)z;
                shown++;
            }
        }
    printf("%u\n", (shown + screen[38560]) & 524287);
}
