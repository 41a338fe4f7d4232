/* Counts the decimal digits of the numbers up to n, many times. */
#include <stdint.h>
#include <stdio.h>

int main(void) {
    unsigned outer, middle, inner, n;
    if (scanf("%*u %u %u %u %u", &outer, &middle, &inner, &n) != 4)
        return 1;
    uint8_t sum = 0;
    uint8_t counts[10] = {0};
    for (unsigned round = outer * middle * inner; round; round--) {
        counts[7] = counts[9] = 0;
        for (unsigned i = n; i; i--) {
            uint8_t x = i;
            do
                counts[x % 10]++;
            while (x /= 10);
        }
        sum = ((sum + counts[7]) ^ counts[9]) + counts[1];
    }
    printf("%02x\n", sum);
}
