// The C twin of inventory.asm.
#include <stdio.h>
#include <stdlib.h>

#define BUCKETS 1021

typedef struct Entry { int key, count; struct Entry *next; } Entry;

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static Entry *table[BUCKETS];

static Entry **find(int key) {
    Entry **link = &table[(key * 40503 & 0xFFFFF) % BUCKETS];
    while (*link && (*link)->key != key) link = &(*link)->next;
    return link;
}

int main(void) {
    unsigned total = 0;
    for (int event = 0; event < 12000000; event++) {
        int key = next_random() & 4095;
        Entry **link = find(key), *entry = *link;
        if (next_random() >= 24000) {
            if (!entry) {
                entry = *link = malloc(sizeof *entry);
                *entry = (Entry){key, 0, NULL};
            }
            entry->count++;
        } else if (entry) {
            total = total * 3 + entry->count;
            *link = entry->next;
            free(entry);
        }
    }
    printf("%u\n", total & 524287);
}
