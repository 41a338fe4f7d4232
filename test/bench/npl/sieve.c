/* Sieves the numbers below 128 and adds up the primes, many times. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static uint8_t marked[128];

int main(void) {
    unsigned outer, middle, inner;
    if (scanf("%u %u %u", &outer, &middle, &inner) != 3)
        return 1;
    uint8_t sum = 0;
    for (unsigned round = outer * middle * inner; round; round--) {
        memset(marked, 0, sizeof marked);
        for (int n = 2; n < 128; n++) {
            if (marked[n])
                continue;
            sum += n;
            for (int multiple = 2 * n; multiple < 128; multiple += n)
                marked[multiple] = 1;
        }
    }
    printf("%02x\n", sum);
}
