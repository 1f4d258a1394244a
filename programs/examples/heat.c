/* SPMD and barriers: main starts on 64 threads, and each owns one point of a heated rod. */
#include <stdio.h>
#include <tnt.h>

enum { POINTS = 64, STEPS = 20000 };

TNT_SPMD(POINTS);

TNT_SRAM static double rod[2][POINTS + 2] = {{100}, {100}};
static tnt_barrier_t step_done;

/* Constructors run once, before any thread enters main. */
__attribute__((constructor)) static void set_up(void) {
  tnt_barrier_init(&step_done, POINTS);
}

int main(void) {
  const int point = tnt_id() + 1;
  for (int step = 0; step < STEPS; step++) {
    const double* before = rod[step % 2];
    rod[(step + 1) % 2][point] = (before[point - 1] + before[point + 1]) / 2;
    tnt_barrier_wait(&step_done);
  }
  if (point == 13) {
    printf("A fifth of the way along, the rod is at %.1f degrees.\n", rod[STEPS % 2][point]);
  }
  return 0;
}
