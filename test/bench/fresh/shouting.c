// The C twin of shouting.asm.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char text[] = "the quick brown fox jumps over the lazy dog, and then it runs far away into the dark woods";
char vowels[] = "AEIOU";

static void reverse(char *s) {
    for (char *end = s + strlen(s) - 1; s < end; s++, end--) {
        char kept = *s;
        *s = *end;
        *end = kept;
    }
}

static void shout(char *s) {
    for (; *s; s++)
        if (*s >= 'a' && *s <= 'z') *s -= 32;
}

int main(void) {
    char *copy = malloc(128);
    unsigned count = 0;
    for (int round = 0; round < 600000; round++) {
        strcpy(copy, text);
        copy[0] = 'a' + round % 26;
        reverse(copy);
        shout(copy);
        for (char *s = copy; *s; s++)
            for (char *vowel = vowels; *vowel; vowel++)
                if (*vowel == *s) {
                    count++;
                    break;
                }
    }
    printf("%u\n", count & 524287);
}
