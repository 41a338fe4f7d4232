#include <stdio.h>

#define STEPS 150000000

int table[] = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3};

int main(void) {
    int sum = 1;
    for (int step = 0; step < STEPS; step++)
        table[step & 15] = sum = (sum * 33 + table[step & 15]) & 65535;
    printf("%d\n", sum);
}
