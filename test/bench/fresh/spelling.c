// The C twin of spelling.asm.
#include <stdio.h>
#include <stdlib.h>

typedef struct Node { struct Node *next[8]; int is_word; } Node;

static unsigned seed = 7;

static int next_random(void) {
    seed = (seed * 1664525u + 1013904223u) & 0xFFFFFF;
    return seed >> 8;
}

static Node root;

static void invent(char *word) {
    for (int left = next_random() % 4 + 2; left > 0; left--) *word++ = 'a' + next_random() / 8192;
    *word = 0;
}

static void learn(const char *word) {
    Node *node = &root;
    for (; *word; node = node->next[*word++ - 'a'])
        if (!node->next[*word - 'a']) node->next[*word - 'a'] = calloc(1, sizeof *node);
    node->is_word = 1;
}

static int knows(const char *word) {
    const Node *node = &root;
    for (; *word; word++)
        if (!(node = node->next[*word - 'a'])) return 0;
    return node->is_word;
}

int main(void) {
    unsigned known = 0;
    for (int i = 0; i < 4000000; i++) {
        char word[10];
        invent(word);
        if (i % 8 == 0) learn(word);
        else known += knows(word);
    }
    printf("%u\n", known & 524287);
}
