// The C twin of forest_fire.asm.
#include <stdio.h>
#include <stdlib.h>

#define W 128
#define SIZE 12288
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

unsigned char screen[320 * 240];

int main(void) {
    static const int colours[] = {0, 34, 196};
    int *old = calloc(SIZE, sizeof(int)), *new = calloc(SIZE, sizeof(int));
    unsigned burnt = 0;
    for (int turn = 0; turn < 3000; turn++) {
        for (int i = W; i < SIZE - W; i++) {
            int cell = old[i];
            if (cell == 0) {
                cell = next_random() < 600;
            } else if (cell == 2) {
                cell = 0;
            } else if (old[i - 1] == 2 || old[i + 1] == 2 || old[i - W] == 2 || old[i + W] == 2 ||
                       next_random() < 2) {
                cell = 2;
                burnt++;
            }
            new[i] = cell;
            screen[i] = colours[cell];
        }
        int *swap = old;
        old = new;
        new = swap;
    }
    printf("%u\n", (burnt + screen[5000]) & 524287);
}
