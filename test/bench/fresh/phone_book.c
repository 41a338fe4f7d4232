// The C twin of phone_book.asm.
#include <stdio.h>
#include <string.h>

#define SLOTS 2048
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static char *keys[SLOTS];
static int counts[SLOTS];

static unsigned hash(const char *s) {
    unsigned h = 5381;
    while (*s) h = h * 33 ^ *s++;
    return h;
}

int main(void) {
    unsigned total = 0;
    char name[6] = "";
    for (int call = 0; call < 5000000; call++) {
        for (int i = 0; i < 4; i++) name[i] = 'k' + next_random() % 6;
        unsigned slot = hash(name) % SLOTS;
        while (keys[slot] && strcmp(keys[slot], name) != 0) slot = (slot + 1) % SLOTS;
        if (!keys[slot]) keys[slot] = strdup(name);
        total += ++counts[slot];
    }
    printf("%u\n", total & 524287);
}
