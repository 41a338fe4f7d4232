/* Interprets a list of operations on four registers, many times. */
#include <stdint.h>
#include <stdio.h>

int main(void) {
    unsigned outer, middle, inner, n;
    if (scanf("%u %u %u %u", &outer, &middle, &inner, &n) != 4)
        return 1;
    uint8_t sum = 0;
    uint8_t code[128], registers[4] = {0, 7};
    for (unsigned i = 0; i < 2 * n; i++)
        if (scanf("%hhu", &code[i]) != 1)
            return 1;
    for (unsigned round = outer * middle * inner; round; round--) {
        for (unsigned i = 0; i < n; i++) {
            uint8_t *r = &registers[code[2 * i + 1]];
            switch (code[2 * i]) {
            case 0: registers[0] += *r; break;
            case 1: *r = registers[0]; break;
            case 2: registers[0] ^= *r; break;
            case 3: *r *= 3; break;
            case 4: ++*r; break;
            }
        }
        sum = (sum + registers[0]) ^ registers[1];
    }
    printf("%02x\n", sum);
}
