#include "sync/lock_kind.h"

struct dispenser {
  line_t next;
  line_t serving;
};

static long draw(sync_locker_t* self) {
  struct dispenser* dispenser = self->shared;
  const long ticket = port_fetch_add(&dispenser->next.word, 1);
  *OWN(long, self) = ticket;
  return ticket;
}

static void acquire_exponential(sync_locker_t* self) {
  const struct dispenser* dispenser = self->shared;
  const long ticket = draw(self);
  for (long pause = self->backoff; dispenser->serving.word != ticket;) {
    back_off(&pause, self->backoff_cap);
  }
  port_acquire();
}

static void acquire_proportional(sync_locker_t* self) {
  const struct dispenser* dispenser = self->shared;
  const long ticket = draw(self);
  for (long ahead = 0; (ahead = ticket - dispenser->serving.word) != 0;) {
    port_delay(ahead * self->backoff);
    port_spin();
  }
  port_acquire();
}

static void release(sync_locker_t* self) {
  struct dispenser* dispenser = self->shared;
  publish(&dispenser->serving.word, *OWN(long, self) + 1);
}

#define TICKET_LOCK(kind, how)                                            \
  const sync_lock_kind_t sync_##kind = {.name = #kind,                    \
                                        .fifo = true,                     \
                                        .size = sizeof(struct dispenser), \
                                        .acquire = (how),                 \
                                        .release = release}

TICKET_LOCK(ticket_exponential, acquire_exponential);
TICKET_LOCK(ticket_proportional, acquire_proportional);
