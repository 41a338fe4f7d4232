// The C twin of noughts.asm.
#include <stdio.h>

static int board[9];
static unsigned seen;

static int best(int player) {
    static const int lines[8][3] = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6},
                                    {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}};
    seen++;
    for (int i = 0; i < 8; i++)
        if ((board[lines[i][0]] + board[lines[i][1]] + board[lines[i][2]]) * player == -3) return -1;
    int most = -2;
    for (int square = 0; square < 9; square++)
        if (board[square] == 0) {
            board[square] = player;
            int score = -best(-player);
            board[square] = 0;
            if (score > most) most = score;
        }
    return most == -2 ? 0 : most;
}

int main(void) {
    for (int game = 0; game < 270; game++) {
        board[game % 9] = 1;
        best(-1);
        board[game % 9] = 0;
    }
    printf("%u\n", seen & 524287);
}
