// The C twin of rope.asm.
#include <math.h>
#include <stdio.h>

#pragma STDC FP_CONTRACT OFF
#define POINTS 100

typedef struct { float x, y, old_x, old_y; } Point;

static Point points[POINTS];

static void move(float *now, float *old, float pull) {
    float was = *old;
    *old = *now;
    *now = (*now - was) * 0.96875f + *now + pull;
}

int main(void) {
    for (int i = 0; i < POINTS; i++) points[i].x = points[i].old_x = 2 * i;
    for (int frame = 0; frame < 20000; frame++) {
        for (int i = 1; i < POINTS; i++) {
            move(&points[i].x, &points[i].old_x, 0);
            move(&points[i].y, &points[i].old_y, 0.0625f);
        }
        for (int pass = 0; pass < 4; pass++)
            for (Point *p = points; p < points + POINTS - 1; p++) {
                float dx = p[1].x - p->x, dy = p[1].y - p->y;
                float length = sqrtf(dy * dy + dx * dx), excess = (length - 2) / length;
                p[1].x -= dx * excess;
                p[1].y -= dy * excess;
            }
    }
    printf("%d\n", (int)(points[POINTS - 1].y * 100) & 524287);
}
