// The C twin of fountain.asm.
#include <stdio.h>

#define COUNT 2000

typedef struct { float x, y, dx, dy; int life; } Spark;

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static Spark sparks[COUNT];
unsigned char screen[320 * 240];

int main(void) {
    unsigned drawn = 0;
    for (int frame = 0; frame < 20000; frame++)
        for (Spark *s = sparks; s < sparks + COUNT; s++) {
            if (s->life == 0) {
                s->x = 160;
                s->y = 200;
                s->dx = next_random() / 32768.0f - 1;
                s->dy = next_random() / -32768.0f - 2;
                s->life = (next_random() & 63) + 60;
            }
            s->life--;
            s->dy += 0.05f;
            s->y += s->dy;
            s->x += s->dx;
            if ((int)s->y < 240) {
                screen[(int)s->y * 320 + (int)s->x] = s->life;
                drawn++;
            }
        }
    printf("%u\n", (drawn + screen[48160]) & 524287);
}
