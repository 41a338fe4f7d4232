#include <stdio.h>

static unsigned move(unsigned discs, unsigned from, unsigned to, unsigned via, unsigned hash) {
    if (discs == 0)
        return hash;
    hash = move(discs - 1, from, via, to, hash);
    return move(discs - 1, via, to, from, 3 * hash + 2 * from + to);
}

int main(void) {
    unsigned discs;
    if (scanf("%u", &discs) != 1)
        return 1;
    printf("%u\n", move(discs, 1, 2, 3, 0));
}
