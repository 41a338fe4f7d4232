// The C twin of radix_sort.asm.
#include <stdio.h>

#define COUNT 5000
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static int first[COUNT], second[COUNT], *items = first, *spare = second;

static void pass(int unit) {
    int counts[256] = {0};
    for (int i = 0; i < COUNT; i++) counts[items[i] / unit & 255]++;
    for (int i = 0, total = 0; i < 256; i++) {
        int count = counts[i];
        counts[i] = total;
        total += count;
    }
    for (int i = 0; i < COUNT; i++) spare[counts[items[i] / unit & 255]++] = items[i];
    int *swap = items;
    items = spare;
    spare = swap;
}

int main(void) {
    unsigned hash = 0;
    for (int round = 0; round < 6000; round++) {
        for (int i = 0; i < COUNT; i++) items[i] = next_random();
        pass(1);
        pass(256);
        hash = hash * 31 + items[1000];
    }
    printf("%u\n", hash & 524287);
}
