#include <errno.h>
#include <pthread.h>

#include "tnt/waiting.h"

int pthread_spin_init(pthread_spinlock_t* lock, int shared) {
  (void)shared;
  *lock = 0;
  return 0;
}

int pthread_spin_destroy(pthread_spinlock_t* lock) {
  return *lock != 0 ? EBUSY : 0;
}

int pthread_spin_lock(pthread_spinlock_t* lock) {
  if (port_test_and_set(lock) != 0) {
    note_wait("the spin lock", lock, NULL);
    while (port_test_and_set(lock) != 0) {
      port_spin();
    }
    note_no_wait();
  }
  return 0;
}

int pthread_spin_trylock(pthread_spinlock_t* lock) {
  return port_test_and_set(lock) != 0 ? EBUSY : 0;
}

int pthread_spin_unlock(pthread_spinlock_t* lock) {
  port_release();
  *lock = 0;
  return 0;
}
