// The C twin of guests.asm: each guest is a state that can be put down and taken up again.
#include <stdbool.h>
#include <stdio.h>

enum { GUESTS = 4, TURN = 100, LAST = 100000, ROUNDS = 8 };

typedef struct {
    int id, round, first, term, total;
    bool isDone;
} Guest;

static void takeTurn(Guest *guest) {
    for (int ticks = TURN; ticks > 0; ticks--) {
        while (guest->term <= 1) {
            guest->first += GUESTS;
            if (guest->first >= LAST) {
                guest->first = guest->id;
                if (++guest->round == ROUNDS) {
                    printf("%d\n", guest->total % 1000000);
                    guest->isDone = true;
                    return;
                }
            }
            guest->term = guest->first;
        }
        guest->total++;
        guest->term = guest->term & 1 ? (guest->term * 3 + 1) & 0x3FFFFF : guest->term / 2;
    }
}

int main(void) {
    Guest guests[GUESTS];
    for (int i = 0; i < GUESTS; i++) guests[i] = (Guest){.id = i + 1, .first = i + 1, .term = i + 1};
    for (int working = GUESTS, i = 0; working > 0; i = (i + 1) % GUESTS) {
        if (guests[i].isDone) continue;
        takeTurn(&guests[i]);
        working -= guests[i].isDone;
    }
}
