// The C twin of paint_bucket.asm.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static unsigned char screen[320 * 240];
static int stack[4 * 320 * 240];

static void line(int x, int y, int to_x, int to_y) {
    int sx = x < to_x ? 1 : -1, sy = y < to_y ? 1 : -1;
    int dx = abs(to_x - x), dy = abs(to_y - y), error = dx - dy;
    for (screen[y * 320 + x] = 1; x != to_x || y != to_y; screen[y * 320 + x] = 1) {
        int twice = 2 * error;
        if (twice >= -dy) error -= dy, x += sx;
        if (twice <= dx) error += dx, y += sy;
    }
}

int main(void) {
    unsigned filled = 0;
    for (int picture = 0; picture < 700; picture++) {
        memset(screen, 1, sizeof screen);
        for (int y = 1; y < 239; y++) memset(screen + y * 320 + 1, 0, 318);
        for (int i = 0; i < 8; i++) {
            int x = next_random() % 320, y = next_random() % 240;
            int to_x = next_random() % 320, to_y = next_random() % 240;
            line(x, y, to_x, to_y);
        }
        int count = 0;
        for (stack[count++] = 38560; count > 0;) {
            int pixel = stack[--count];
            if (screen[pixel]) continue;
            screen[pixel] = 2;
            filled++;
            stack[count++] = pixel + 320, stack[count++] = pixel - 320;
            stack[count++] = pixel + 1, stack[count++] = pixel - 1;
        }
    }
    printf("%u\n", filled & 524287);
}
