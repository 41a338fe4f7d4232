// The C twin of routes.asm.
#include <stdio.h>

#define SIZE 4096
static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static int ground[SIZE], costs[SIZE], heap[20000], length;

static void add(int item) {
    int i = ++length;
    for (; i > 1 && heap[i / 2] > item; i /= 2) heap[i] = heap[i / 2];
    heap[i] = item;
}

static int take(void) {
    int least = heap[1], item = heap[length--], i = 1;
    for (int child; (child = 2 * i) <= length; i = child) {
        if (child < length && heap[child + 1] < heap[child]) child++;
        if (heap[child] >= item) break;
        heap[i] = heap[child];
    }
    heap[i] = item;
    return least;
}

int main(void) {
    static const int steps[] = {1, -1, 64, -64};
    unsigned total = 0;
    for (int i = 0; i < SIZE; i++) ground[i] = next_random() % 9 + 1;
    for (int trip = 0; trip < 500; trip++) {
        for (int i = 0; i < SIZE; i++) costs[i] = 9999;
        int start = next_random() & 4095;
        costs[start] = 0;
        add(start);
        while (length > 0) {
            int here = take() & 4095;
            for (int k = 0; k < 4; k++) {
                int next = (here + steps[k]) & 4095, cost = costs[here] + ground[next];
                if (cost < costs[next]) add((costs[next] = cost) * 4096 + next);
            }
        }
        total += costs[2080];
    }
    printf("%u\n", total & 524287);
}
