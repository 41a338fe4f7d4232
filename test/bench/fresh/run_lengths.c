// The C twin of run_lengths.asm.
#include <stdio.h>
#include <stdlib.h>

#define SIZE 2000

typedef struct { int *items, length, room; } List;

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static int level[SIZE], copy[SIZE];

static void push(List *list, int item) {
    if (list->length == list->room)
        list->items = realloc(list->items, (list->room = 2 * list->room + 16) * sizeof(int));
    list->items[list->length++] = item;
}

int main(void) {
    unsigned hash = 0;
    for (int made = 0; made < 15000; made++) {
        for (int i = 0, tile = 0; i < SIZE; i++) {
            int roll = next_random();
            if (roll < 9000) tile = roll & 7;
            level[i] = tile;
        }
        List runs = {0};
        for (int i = 0; i < SIZE;) {
            int first = i;
            while (i < SIZE && level[i] == level[first]) i++;
            push(&runs, i - first);
            push(&runs, level[first]);
        }
        int *to = copy;
        for (int i = 0; i < runs.length; i += 2)
            for (int left = runs.items[i]; left > 0; left--) *to++ = runs.items[i + 1];
        hash = hash * 31 + copy[1234] + runs.length;
        free(runs.items);
    }
    printf("%u\n", hash & 524287);
}
