// The C twin of queue.asm.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { int *items, length, room; } List;

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

int main(void) {
    List queues[3] = {{0}};
    unsigned waited = 0;
    for (int minute = 0; minute < 6000000; minute++) {
        if (next_random() < 59000) {
            List *best = queues;
            for (int i = 1; i < 3; i++)
                if (queues[i].length < best->length) best = &queues[i];
            if (best->length == best->room)
                best->items = realloc(best->items, (best->room = 2 * best->room + 16) * sizeof(int));
            best->items[best->length++] = minute;
        }
        List *queue = &queues[next_random() % 3];
        if (queue->length > 0) {
            waited += minute - queue->items[0];
            memmove(queue->items, queue->items + 1, --queue->length * sizeof(int));
        }
    }
    printf("%u\n", waited & 524287);
}
