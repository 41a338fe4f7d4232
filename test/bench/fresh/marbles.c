// The C twin of marbles.asm.
#include <stdio.h>

#pragma STDC FP_CONTRACT OFF
#define COUNT 100

typedef struct { float x, y, dx, dy; int hits; } Marble;

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static Marble marbles[COUNT];

static void roll(float *place, float *speed, float wall) {
    *place += *speed;
    if (*place < 0 || *place > wall) *speed = -*speed;
}

int main(void) {
    for (Marble *m = marbles; m < marbles + COUNT; m++) {
        m->x = next_random() % 320;
        m->y = next_random() % 240;
        m->dx = next_random() / 32768.0f - 1;
        m->dy = next_random() / 32768.0f - 1;
    }
    for (int frame = 0; frame < 20000; frame++)
        for (Marble *m = marbles; m < marbles + COUNT; m++) {
            roll(&m->x, &m->dx, 320);
            roll(&m->y, &m->dy, 240);
            for (Marble *o = m + 1; o < marbles + COUNT; o++) {
                float x = m->x - o->x, y = m->y - o->y;
                if (y * y + x * x < 16) {
                    float dx = m->dx, dy = m->dy;
                    m->dx = o->dx, m->dy = o->dy;
                    o->dx = dx, o->dy = dy;
                    m->hits++;
                }
            }
        }
    unsigned hash = 0;
    for (int i = 0; i < COUNT; i++) hash = hash * 7 + marbles[i].hits;
    printf("%u\n", hash & 524287);
}
