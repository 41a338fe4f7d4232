// The C twin of patience.asm.
#include <stdio.h>
#include <stdlib.h>

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static int *pile, length, room;

static void push(int card) {
    if (length == room) pile = realloc(pile, (room = 2 * room + 16) * sizeof *pile);
    pile[length++] = card;
}

int main(void) {
    int deck[52];
    unsigned score = 0;
    for (int i = 0; i < 52; i++) deck[i] = i;
    for (int game = 0; game < 400000; game++) {
        for (int left = 52; left > 1;) {
            int other = next_random() % left, card = deck[--left];
            deck[left] = deck[other];
            deck[other] = card;
        }
        for (int i = 0; i < 52; i++)
            if (length > 0 && pile[length - 1] / 13 == deck[i] / 13)
                score += pile[--length] % 13;
            else
                push(deck[i]);
        while (length > 0) length--;
    }
    printf("%u\n", score & 524287);
}
