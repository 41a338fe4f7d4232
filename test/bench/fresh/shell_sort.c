// The C twin of shell_sort.asm.
#include <stdio.h>
#include <stdlib.h>

#define COUNT 20000
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static void sort(int *scores) {
    for (int gap = COUNT / 2; gap > 0; gap /= 2)
        for (int i = gap; i < COUNT; i++) {
            int item = scores[i], j = i;
            for (; j >= gap && scores[j - gap] > item; j -= gap) scores[j] = scores[j - gap];
            scores[j] = item;
        }
}

int main(void) {
    int *scores = malloc(COUNT * sizeof(int));
    unsigned hash = 0;
    for (int round = 0; round < 100; round++) {
        for (int i = 0; i < COUNT; i++) scores[i] = next_random();
        sort(scores);
        hash = hash * 31 + scores[777];
    }
    printf("%u\n", hash & 524287);
}
