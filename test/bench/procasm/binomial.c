#include <stdio.h>

static unsigned choose(unsigned n, unsigned k) {
    return k == 0 || k == n ? 1 : choose(n - 1, k) + choose(n - 1, k - 1);
}

int main(void) {
    unsigned n, k;
    if (scanf("%u %u", &n, &k) != 2)
        return 1;
    printf("%u\n", choose(n, k));
}
