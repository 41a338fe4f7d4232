/* Counts the happy numbers below a limit. */
#include <stdio.h>

static int next(int n) {
    int sum = 0;
    do {
        sum += (n % 10) * (n % 10);
        n /= 10;
    } while (n > 0);
    return sum;
}

int main(void) {
    int count = 0;
    for (int i = 1; i < 4000000; i++) {
        int n = i;
        do
            n = next(n);
        while (n != 1 && n != 4);
        count += n == 1;
    }
    printf("%d\n", count);
}
