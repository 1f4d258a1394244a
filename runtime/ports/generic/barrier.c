/* TNT's barriers, for a machine that has no hardware for them. */
#include "tnt/software_barrier.h"

void tnt_barrier_init(tnt_barrier_t* barrier, int n) {
  __tnt_software_barrier_init(barrier, n);
}

bool tnt_barrier_elect(tnt_barrier_t* barrier) {
  return __tnt_software_barrier_wait(barrier);
}

void tnt_barrier_wait(tnt_barrier_t* barrier) {
  __tnt_software_barrier_wait(barrier);
}

void tnt_barrier_destroy(tnt_barrier_t* barrier) {
  (void)barrier;
}
