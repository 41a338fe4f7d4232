// The C twin of shots.asm.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { float x, y, dx, dy; } Shot;

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static Shot **shots;
static int count, room;

static void fire(void) {
    Shot *shot = calloc(1, sizeof *shot);
    shot->dx = (next_random() & 63) * 0.0625f;
    shot->dy = (next_random() & 127) * 0.0625f + 4;
    if (count == room) shots = realloc(shots, (room = 2 * room + 16) * sizeof *shots);
    shots[count++] = shot;
}

int main(void) {
    unsigned score = 0;
    for (int frame = 0; frame < 150000; frame++) {
        fire();
        fire();
        for (int i = 0; i < count;) {
            Shot *shot = shots[i];
            shot->x += shot->dx;
            shot->dy -= 0.125f;
            shot->y += shot->dy;
            if (shot->y >= 0) {
                i++;
                continue;
            }
            score += (int)shot->x;
            free(shot);
            memmove(shots + i, shots + i + 1, (--count - i) * sizeof *shots);
        }
    }
    printf("%u\n", score & 524287);
}
