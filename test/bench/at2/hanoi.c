/* The towers of Hanoi. Prints a hash of the moves. */
#include <stdint.h>
#include <stdio.h>

static uint16_t hash;

static void move(unsigned discs, unsigned from, unsigned to, unsigned via) {
    if (discs == 0)
        return;
    move(discs - 1, from, via, to);
    hash = hash * 31 + from * 4 + to;
    move(discs - 1, via, to, from);
}

int main(void) {
    puts("hash of the moves:");
    move(26, 1, 2, 3);
    printf("%u\n", hash);
}
