/* Adds up the lengths of Collatz chains in 16-bit arithmetic. */
#include <stdint.h>
#include <stdio.h>

static uint16_t step(uint16_t n) {
    return n & 1 ? 3 * n + 1 : n >> 1;
}

int main(void) {
    uint16_t total = 0;
    for (int round = 0; round < 20; round++)
        for (unsigned start = 1; start < 65536; start++) {
            unsigned steps = 0;
            for (uint16_t n = start; n > 1 && steps < 300; n = step(n))
                steps++;
            total += steps;
        }
    printf("total:\n%u\n", total);
}
