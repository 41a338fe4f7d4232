/* Throws darts at a square and counts those inside its circle. */
#include <stdio.h>
#include <stdlib.h>

static unsigned state = 12345;

static int draw(void) {
    state = state * 1103515245 + 12345;
    return abs((int)state / 65536 % 10000);
}

int main(void) {
    int hits = 0;
    for (int i = 0; i < 100000000; i++) {
        int x = draw(), y = draw();
        if (x * x + y * y < 100000000)
            hits++;
    }
    printf("%d\n", hits);
}
