// The C twin of corridors.asm.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#pragma STDC FP_CONTRACT OFF

static const char map[8][16] = {"###############", "#     #       #", "#  #     ##   #",
                                "#        #    #", "#   ##        #", "#         # # #",
                                "# #   #       #", "###############"};
unsigned char screen[320 * 240];

int main(void) {
    unsigned hash = 0;
    float heading = 0;
    for (int frame = 0; frame < 1500; frame++) {
        for (int column = 0; column < 320; column++) {
            float angle = column * 0.003125f + heading, x = 7.5f, y = 3.5f;
            float dx = (float)cos(angle) * 0.0625f, dy = (float)sin(angle) * 0.0625f;
            int steps = 0;
            do x += dx, y += dy, steps++;
            while (map[(int)y][(int)x] == ' ');
            int half = 2000 / steps < 120 ? 2000 / steps : 120;
            for (int row = 0; row < 240; row++)
                screen[row * 320 + column] = abs(row - 120) < half ? steps : 0;
        }
        hash = hash * 31 + screen[38500];
        heading += 0.015625f;
    }
    printf("%u\n", hash & 524287);
}
