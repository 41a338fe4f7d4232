#include <stdio.h>
#include <stdlib.h>

#define COUNT 1000
#define STEPS 100000

typedef struct {
    float height, speed;
} Particle;

static int bounces;

static void move(Particle *particle) {
    float speed = particle->speed - 0.01f;
    float height = particle->height + speed;
    if (height < 0) {
        speed = -speed;
        height = particle->height;
        bounces++;
    }
    *particle = (Particle){height, speed};
}

int main(void) {
    Particle *particles = malloc(COUNT * sizeof(Particle));
    for (int i = 0; i < COUNT; i++)
        particles[i] = (Particle){i / 7.0, i / 300.0};
    for (int step = 0; step < STEPS; step++)
        for (int i = 0; i < COUNT; i++)
            move(&particles[i]);
    printf("%g %g\n", (double)bounces, particles[250].height);
}
