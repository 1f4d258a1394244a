#include <errno.h>
#include <limits.h>
#include <pthread.h>

int pthread_barrier_init(pthread_barrier_t* barrier, const pthread_barrierattr_t* attributes,
                         unsigned count) {
  (void)attributes;
  if (count == 0 || count > INT_MAX) {
    return EINVAL;
  }
  tnt_barrier_init(barrier, (int)count);
  return 0;
}

int pthread_barrier_destroy(pthread_barrier_t* barrier) {
  tnt_barrier_destroy(barrier);
  return 0;
}

int pthread_barrier_wait(pthread_barrier_t* barrier) {
  return tnt_barrier_elect(barrier) ? PTHREAD_BARRIER_SERIAL_THREAD : 0;
}
