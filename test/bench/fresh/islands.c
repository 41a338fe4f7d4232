// The C twin of islands.asm.
#include <stdio.h>

#define SIZE 16384
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static int parents[SIZE];

static int root(int cell) {
    return parents[cell] == cell ? cell : (parents[cell] = root(parents[cell]));
}

int main(void) {
    unsigned joins = 0;
    for (int map = 0; map < 800; map++) {
        for (int i = 0; i < SIZE; i++) parents[i] = i;
        for (int i = 0; i < 20000; i++) {
            int roll = next_random(), cell = roll & 16383;
            int other = root((cell + (roll < 32768 ? 1 : 128)) & 16383), own = root(cell);
            if (other != own) parents[other] = own, joins++;
        }
    }
    printf("%u\n", joins & 524287);
}
