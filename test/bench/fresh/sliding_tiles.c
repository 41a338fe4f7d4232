// The C twin of sliding_tiles.asm.
#include <stdio.h>
#include <string.h>

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static int board[16];
static unsigned score;

static void slide(int first, int step) {
    int line[5] = {0}, last = 0;
    for (int i = 0; i < 4; i++) {
        int tile = board[first + i * step];
        if (tile == 0) continue;
        if (line[last] == tile) {
            line[last++] = 2 * tile;
            score += tile;
        } else {
            last += line[last] != 0;
            line[last] = tile;
        }
    }
    for (int i = 0; i < 4; i++) board[first + i * step] = line[i];
}

int main(void) {
    static const int starts[] = {0, 3, 0, 12}, along[] = {1, -1, 4, -4}, across[] = {4, 4, 1, 1};
    for (int move = 0; move < 3000000; move++) {
        int place = next_random() / 4096, tries = 16;
        for (; tries > 0 && board[place]; tries--) place = (place + 1) & 15;
        if (tries == 0) memset(board, 0, sizeof board);
        board[place] = 2;
        int way = next_random() / 16384;
        for (int i = 0; i < 4; i++) slide(starts[way] + i * across[way], along[way]);
    }
    printf("%u\n", score & 524287);
}
