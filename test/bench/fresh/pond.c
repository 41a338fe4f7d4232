// The C twin of pond.asm.
#include <stdio.h>
#include <stdlib.h>

#define W 160
#define H 120
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

int main(void) {
    int *now = calloc(W * H, sizeof(int)), *before = calloc(W * H, sizeof(int));
    for (int frame = 0; frame < 9000; frame++) {
        now[next_random() % 18000 + 500] = 900;
        for (int y = 1; y < H - 1; y++)
            for (int i = y * W + 1; i < y * W + W - 1; i++) {
                int height = (now[i - 1] + now[i + 1] + now[i - W] + now[i + W]) / 2 - before[i];
                before[i] = height - height / 32;
            }
        int *swap = now;
        now = before;
        before = swap;
    }
    unsigned hash = 0;
    for (int i = 0; i < W * H; i++) hash = hash * 31 + now[i];
    printf("%u\n", hash & 524287);
}
