#include <stdio.h>
#include <stdlib.h>

#define SIZE 64
#define GENERATIONS 6000

static int around(const int *row, int column) {
    return row[(column + SIZE - 1) % SIZE] + row[column] + row[(column + 1) % SIZE];
}

int main(void) {
    int *old = malloc(SIZE * SIZE * sizeof(int));
    int *new = malloc(SIZE * SIZE * sizeof(int));
    for (int i = 0, seed = 1; i < SIZE * SIZE; i++) {
        seed = seed * 75 % 65537;
        old[i] = seed % 2;
    }
    for (int generation = 0; generation < GENERATIONS; generation++) {
        for (int row = 0; row < SIZE; row++)
            for (int column = 0; column < SIZE; column++) {
                int count = around(old + (row + SIZE - 1) % SIZE * SIZE, column) +
                            around(old + row * SIZE, column) +
                            around(old + (row + 1) % SIZE * SIZE, column);
                new[row * SIZE + column] = count == 4 ? old[row * SIZE + column] : count == 3;
            }
        int *spare = old;
        old = new;
        new = spare;
    }
    int checksum = 0;
    for (int i = 0; i < SIZE * SIZE; i++)
        checksum = (checksum * 3 + old[i]) % 999983;
    printf("%d\n", checksum);
}
