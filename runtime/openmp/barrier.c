#include "openmp/state.h"

void __omp_barrier(struct member* member) {
  struct team* team = member->team;
  if (team != NULL && __omp_task_barrier != NULL) {
    __omp_task_barrier(team);
  } else if (team != NULL) {
    tnt_barrier_wait(&team->barrier);
  }
}

void __kmpc_barrier(CALLER) {
  __omp_barrier(this_member());
}

void __kmpc_flush(const void* place) {
  (void)place;
  port_release();
}

/* Cancellation is never switched on, so nothing is ever cancelled. */

int32_t __kmpc_cancel_barrier(CALLER) {
  __omp_barrier(this_member());
  return false;
}

int32_t __kmpc_cancel(CALLER, int32_t construct) {
  (void)construct;
  return false;
}

int32_t __kmpc_cancellationpoint(CALLER, int32_t construct) {
  (void)construct;
  return false;
}
