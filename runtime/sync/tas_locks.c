/* Locks of one word, which is 1 while they are held. */
#include "sync/lock_kind.h"

static void acquire_plain(sync_locker_t* self) {
  volatile long* held = self->shared;
  while (port_test_and_set(held) != 0) {
    port_spin();
  }
}

static void acquire_static(sync_locker_t* self) {
  while (port_test_and_set(self->shared) != 0) {
    port_delay(self->backoff);
    port_spin();
  }
}

static void acquire_exponential(sync_locker_t* self) {
  for (long pause = self->backoff; port_test_and_set(self->shared) != 0;) {
    back_off(&pause, self->backoff_cap);
  }
}

static void acquire_after_test(sync_locker_t* self) {
  volatile long* held = self->shared;
  do {
    spin_until(held, 0);
  } while (port_test_and_set(held) != 0);
}

static void release(sync_locker_t* self) {
  publish(self->shared, 0);
}

#define TAS_LOCK(kind, how)              \
  const sync_lock_kind_t sync_##kind = { \
      .name = #kind, .size = sizeof(line_t), .acquire = (how), .release = release}

TAS_LOCK(tas, acquire_plain);
TAS_LOCK(tas_static, acquire_static);
TAS_LOCK(tas_exponential, acquire_exponential);
TAS_LOCK(ttas, acquire_after_test);
