// The C twin of caves.asm.
#include <stdio.h>
#include <string.h>

#define W 80
#define H 60
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static int map[W * H], next[W * H];

static int walls(int x, int y) {
    int count = 0;
    for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++) count += map[(y + dy + H) % H * W + (x + dx + W) % W];
    return count;
}

int main(void) {
    unsigned open = 0;
    for (int made = 0; made < 500; made++) {
        for (int i = 0; i < W * H; i++) map[i] = next_random() % 100 < 45;
        for (int step = 0; step < 5; step++) {
            for (int y = 0; y < H; y++)
                for (int x = 0; x < W; x++) open += next[y * W + x] = walls(x, y) >= 5;
            memcpy(map, next, sizeof map);
        }
    }
    printf("%u\n", open & 524287);
}
