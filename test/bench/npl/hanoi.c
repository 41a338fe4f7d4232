/* The towers of Hanoi. Prints a hash of the moves. */
#include <stdint.h>
#include <stdio.h>

static uint8_t sum, sum_of_sums;

static void move(unsigned discs, unsigned from, unsigned to, unsigned via) {
    if (discs == 0)
        return;
    move(discs - 1, from, via, to);
    sum += from * 4 + to;
    sum_of_sums += sum;
    move(discs - 1, via, to, from);
}

int main(void) {
    unsigned discs;
    if (scanf("%u", &discs) != 1)
        return 1;
    move(discs, 1, 2, 3);
    printf("%02x%02x\nProgram exit with code: 0x00\n", sum, sum_of_sums);
}
