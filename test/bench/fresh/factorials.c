// The C twin of factorials.asm.
#include <stdio.h>

static int digits[5000];

int main(void) {
    unsigned hash = 0;
    for (int round = 0; round < 60; round++) {
        int length = 1;
        digits[0] = 1;
        for (int n = 2; n < 1600; n++) {
            int carry = 0;
            for (int i = 0; i < length; i++) {
                int product = digits[i] * n + carry;
                digits[i] = product % 10000;
                carry = product / 10000;
            }
            if (carry) digits[length++] = carry;
        }
        hash = hash * 31 + digits[600];
    }
    printf("%u\n", hash & 524287);
}
