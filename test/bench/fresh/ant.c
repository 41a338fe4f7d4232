// The C twin of ant.asm.
#include <stdio.h>

typedef struct { int x, y, heading; } Ant;

static Ant ants[] = {{10, 10, 0}, {60, 30, 1}, {100, 80, 2}, {30, 70, 3}};
static int grid[100][120], black;

static void walk(Ant *ant) {
    static const int dxs[] = {0, 1, 0, -1}, dys[] = {-1, 0, 1, 0};
    int was = grid[ant->y][ant->x];
    grid[ant->y][ant->x] = was ^ 1;
    black += 1 - 2 * was;
    ant->heading = (ant->heading + 1 + 2 * was) & 3;
    ant->x = (ant->x + dxs[ant->heading] + 120) % 120;
    ant->y = (ant->y + dys[ant->heading] + 100) % 100;
}

int main(void) {
    for (int step = 0; step < 8000000; step++)
        for (int i = 0; i < 4; i++) walk(&ants[i]);
    printf("%d\n", black & 524287);
}
