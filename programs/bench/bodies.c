/* A few bodies under gravity: floating-point arithmetic with divisions and roots. */
#include "kernel.h"

enum { BODIES = 16, AXES = 3 };

struct body {
  double position[AXES];
  double velocity[AXES];
};

static void attract(struct body* body, const struct body* other) {
  double offset[AXES];
  double square = 0.01;
  for (int axis = 0; axis < AXES; axis++) {
    offset[axis] = other->position[axis] - body->position[axis];
    square += offset[axis] * offset[axis];
  }
  const double pull = 0.001 / (square * __builtin_sqrt(square));
  for (int axis = 0; axis < AXES; axis++) {
    body->velocity[axis] += pull * offset[axis];
  }
}

uint64_t kernel(int id, long rounds) {
  struct body bodies[BODIES];
  uint64_t random = first_random(id);
  for (int i = 0; i < BODIES * AXES; i++) {
    bodies[i / AXES].position[i % AXES] = (double)(next_random(&random) % 1000) / 100;
    bodies[i / AXES].velocity[i % AXES] = (double)(next_random(&random) % 1000) / 1e5;
  }
  for (long round = 0; round < rounds; round++) {
    for (int i = 0; i < BODIES * BODIES; i++) {
      if (i / BODIES != i % BODIES) {
        attract(&bodies[i / BODIES], &bodies[i % BODIES]);
      }
    }
    for (int i = 0; i < BODIES * AXES; i++) {
      bodies[i / AXES].position[i % AXES] += bodies[i / AXES].velocity[i % AXES];
    }
  }
  return (uint64_t)(int64_t)(bodies[0].position[0] * 1e9);
}
