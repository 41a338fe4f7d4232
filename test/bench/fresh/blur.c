// The C twin of blur.asm.
#include <stdio.h>

#pragma STDC FP_CONTRACT OFF
#define W 160
#define H 100
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static float grid[H + 1][W];

int main(void) {
    for (int frame = 0; frame < 12000; frame++) {
        grid[H][next_random() % 158 + 1] = 255;
        for (int y = 0; y < H; y++)
            for (int x = 1; x < W - 1; x++) {
                const float *below = &grid[y + 1][x];
                grid[y][x] = (below[0] * 0.5f + (below[1] + below[-1]) * 0.25f) * 0.99f;
            }
    }
    printf("%d\n", (int)(grid[50][80] * 1000) & 524287);
}
