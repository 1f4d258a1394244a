#include "tnt/software_barrier.h"

#include "libc/fail.h"
#include "tnt/waiting.h"

struct tnt_barrier_waiter {
  struct tnt_barrier_waiter* next;
  port_event_t released;
};

void __tnt_software_barrier_init(tnt_barrier_t* barrier, int n) {
  if (n < 1) {
    __fail("tnt_barrier_init: a barrier needs at least one thread");
  }
  *barrier = (tnt_barrier_t){.parties = n};
}

bool __tnt_software_barrier_wait(tnt_barrier_t* barrier) {
  struct tnt_barrier_waiter self;
  port_event_init(&self.released);
  tnt_mutex_lock(&barrier->mutex);
  const long parties = barrier->parties;
  if (parties < 1) {
    __fail("tnt_barrier_wait: the barrier was not initialised");
  }
  self.next = barrier->waiters;
  const long arrived = barrier->arrived + 1;
  const bool last = arrived == parties;
  barrier->arrived = last ? 0 : arrived;
  barrier->waiters = last ? NULL : &self;
  tnt_mutex_unlock(&barrier->mutex);
  if (!last) {
    wait_for(&self.released, "the barrier", barrier, NULL);
  }
  /* Each wakes the one before it, whose address it has at hand. */
  if (self.next != NULL) {
    port_event_signal(&self.next->released);
  }
  return last;
}
