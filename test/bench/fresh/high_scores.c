// The C twin of high_scores.asm.
#include <stdio.h>

#define COUNT 300
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static int scores[COUNT], names[COUNT];

static void swap(int *table, int j) {
    int kept = table[j];
    table[j] = table[j + 1];
    table[j + 1] = kept;
}

int main(void) {
    unsigned hash = 0;
    for (int round = 0; round < 3000; round++) {
        for (int i = 0; i < COUNT; i++) scores[i] = next_random(), names[i] = i;
        for (int i = 1; i < COUNT; i++)
            for (int j = 0; j < COUNT - i; j++)
                if (scores[j] < scores[j + 1]) swap(scores, j), swap(names, j);
        hash = hash * 31 + names[0];
    }
    printf("%u\n", hash & 524287);
}
