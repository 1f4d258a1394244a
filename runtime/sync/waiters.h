/* Mellor-Crummey and Scott's list of waiters, and on it Zhu's lock whose waiters sleep (MCS-SW). */
#pragma once

#include "sync/common.h"

/* The tail and the links hold names, and 0 for nobody. An MCS waiter's name is its address. */
struct waiter {
  volatile long next;
  volatile long granted;
  port_event_t wake_up;
};

/* Returns the predecessor. */
static inline long join(volatile long* tail, struct waiter* own, long name) {
  own->next = 0;
  return port_swap(tail, name);
}

/* Returns the successor. */
static inline long leave(volatile long* tail, const struct waiter* own, long name) {
  port_release();
  if (own->next == 0 && swapped(tail, name, 0)) {
    return 0;
  }
  while (own->next == 0) {
    port_spin();
  }
  return own->next;
}

/* `own` is on the caller's stack until the release. */
static inline void mcs_sw_lock(volatile long* tail, struct waiter* own) {
  struct waiter* ahead = (struct waiter*)join(tail, own, (long)own);
  if (ahead != NULL) {
    port_event_init(&own->wake_up);
    port_order();
    ahead->next = (long)own;
    port_event_wait(&own->wake_up);
  }
}

static inline void mcs_sw_unlock(volatile long* tail, const struct waiter* own) {
  struct waiter* next = (struct waiter*)leave(tail, own, (long)own);
  if (next != NULL) {
    port_event_signal(&next->wake_up);
  }
}
