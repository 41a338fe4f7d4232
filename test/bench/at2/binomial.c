/* 29 choose 14 modulo 65536, by Pascal's rule. */
#include <stdint.h>
#include <stdio.h>

static uint16_t choose(uint16_t n, uint16_t k) {
    return k == n || k == 0 ? 1 : choose(n - 1, k) + choose(n - 1, k - 1);
}

int main(void) {
    printf("%u\n", choose(29, 14));
}
