// The C twin of water.asm.
#include <stdio.h>
#include <stdlib.h>

#pragma STDC FP_CONTRACT OFF
#define W 64
#define H 48
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

int main(void) {
    float *level = calloc(W * H, sizeof(float)), *next = calloc(W * H, sizeof(float));
    for (int step = 0; step < 20000; step++) {
        level[next_random() % (W * H)] += 2.5f;
        for (int y = 0; y < H; y++)
            for (int x = 0; x < W; x++) {
                int i = y * W + x;
                float own = level[i], flow = 0;
                if (x > 0) flow += level[i - 1] - own;
                if (x < W - 1) flow += level[i + 1] - own;
                if (y > 0) flow += level[i - W] - own;
                if (y < H - 1) flow += level[i + W] - own;
                next[i] = flow * 0.2f + own;
            }
        float *swap = level;
        level = next;
        next = swap;
    }
    printf("%d\n", (int)(level[1500] * 10000) & 524287);
}
