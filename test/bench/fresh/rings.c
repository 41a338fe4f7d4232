// The C twin of rings.asm.
#include <stdio.h>

static unsigned char screen[320 * 240];

static void plot(int x, int y, int colour) { screen[y * 320 + x] = colour; }

int main(void) {
    unsigned hash = 0;
    for (int frame = 0; frame < 2500; frame++) {
        for (int y = 0; y < 240; y++)
            for (int x = 0; x < 320; x++) {
                int dx = x - (frame & 255), dy = y - 120;
                plot(x, y, (dx * dx + dy * dy) / 64 + ((x ^ y) & 16) + frame);
            }
        hash = hash * 31 + screen[frame * 29];
    }
    printf("%u\n", hash & 524287);
}
