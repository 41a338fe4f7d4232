#include <stdio.h>
#include <stdlib.h>

#define COUNT 20000
#define ROUNDS 200

static unsigned seed = 1;

static int draw(void) {
    seed = (seed * 1103515245 + 12345) & 0xFFFFFF;
    return seed / 16;
}

static void sort(int *numbers, int first, int last) {
    if (first >= last)
        return;
    int left = first, right = last, pivot = numbers[(first + last) / 2];
    while (left <= right) {
        while (numbers[left] < pivot)
            left++;
        while (numbers[right] > pivot)
            right--;
        if (left > right)
            break;
        int spare = numbers[left];
        numbers[left++] = numbers[right];
        numbers[right--] = spare;
    }
    sort(numbers, first, right);
    sort(numbers, left, last);
}

int main(void) {
    int *numbers = malloc(COUNT * sizeof(int));
    int sum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < COUNT; i++)
            numbers[i] = draw();
        sort(numbers, 0, COUNT - 1);
        sum = (sum + numbers[round]) % 999983;
    }
    printf("%d\n", sum);
}
