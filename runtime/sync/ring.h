/* The slots of a bounded queue, for threads that claim a position first and use it later. */
#pragma once

#include "sync/container_kind.h"

/* Walulya's slots have a flag. These count their uses, so that the ring can wrap around. */
struct slot {
  volatile long turn;
  volatile long value;
};

static inline void fill_slot(struct slot* ring, long size, long position, long value) {
  const long lap = position / size;
  struct slot* slot = &ring[position - (lap * size)];
  spin_until(&slot->turn, 2 * lap);
  slot->value = value;
  publish(&slot->turn, (2 * lap) + 1);
}

static inline long empty_slot(struct slot* ring, long size, long position) {
  const long lap = position / size;
  struct slot* slot = &ring[position - (lap * size)];
  spin_until(&slot->turn, (2 * lap) + 1);
  const long value = slot->value;
  publish(&slot->turn, (2 * lap) + 2);
  return value;
}
