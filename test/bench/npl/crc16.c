/* The CRC-16 of a stream of counter bytes, a bit at a time. */
#include <stdint.h>
#include <stdio.h>

static uint16_t update(uint16_t crc, uint8_t byte) {
    crc ^= byte << 8;
    for (int bit = 0; bit < 8; bit++)
        crc = crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1;
    return crc;
}

int main(void) {
    unsigned outer, middles, inners;
    if (scanf("%u %u %u", &outer, &middles, &inners) != 3)
        return 1;
    uint16_t crc = 0;
    for (; outer; outer--)
        for (unsigned middle = middles; middle; middle--)
            for (unsigned inner = inners; inner; inner--)
                crc = update(update(crc, inner), middle);
    printf("%04x\nProgram exit with code: 0x00\n", crc);
}
