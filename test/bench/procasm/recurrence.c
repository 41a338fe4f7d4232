#include <stdio.h>

static unsigned tribonacci(unsigned steps) {
    unsigned a = 0, b = 0, c = 1;
    for (; steps; steps--) {
        unsigned next = a + b + c;
        a = b;
        b = c;
        c = next;
    }
    return a;
}

int main(void) {
    unsigned n, sum = 0;
    if (scanf("%u", &n) != 1)
        return 1;
    for (; n; n--)
        sum += tribonacci(n);
    printf("%u\n", sum);
}
