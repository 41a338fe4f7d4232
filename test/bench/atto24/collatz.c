#include <stdio.h>

#define LAST 100000
#define ROUNDS 10

int terms[1000];

int main(void) {
    int best = 0, total = 0;
    for (int round = 0; round < ROUNDS; round++)
        for (int start = 1; start < LAST; start++) {
            int length = 0;
            for (int n = start;; n = n % 2 ? 3 * n + 1 : n / 2) {
                terms[length++] = n;
                if (n == 1 || n >= 5000000)
                    break;
            }
            if (length > best)
                best = length;
            while (length > 0)
                total = (total + terms[--length]) & 0x7FFFF;
        }
    printf("%d %d\n", best, total);
}
