/* The 40th Fibonacci number modulo 65536, by double recursion. */
#include <stdint.h>
#include <stdio.h>

static uint16_t fib(uint16_t n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

int main(void) {
    printf("%u\n", fib(40));
}
