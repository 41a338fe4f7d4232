// The C twin of scroller.asm.
#include <stdio.h>

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static int tiles[1024], map[30 * 64];
static unsigned char screen[320 * 240];

int main(void) {
    unsigned hash = 0;
    for (int i = 0; i < 1024; i++) tiles[i] = next_random() & 3;
    for (int i = 0; i < 1920; i++) map[i] = next_random() & 15;
    for (int scroll = 0; scroll < 2500; scroll++) {
        for (int y = 0; y < 240; y++)
            for (int x = 0; x < 320; x++) {
                int u = (x + scroll) & 511;
                screen[y * 320 + x] = tiles[map[y / 8 * 64 + u / 8] * 64 + y % 8 * 8 + u % 8];
            }
        for (int sprite = 0; sprite < 40; sprite++) {
            int corner = next_random();
            for (int y = 0; y < 16; y++)
                for (int x = 0; x < 16; x++)
                    if (tiles[y * 16 + x]) screen[corner + y * 320 + x] = tiles[y * 16 + x];
        }
        hash = hash * 31 + screen[30000];
    }
    printf("%u\n", hash & 524287);
}
