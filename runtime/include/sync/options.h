/* How a lock, barrier or container of the synchronization library is made. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A field that is 0 takes its default. Later releases add fields, so name the ones you set. */
typedef struct {
  /* How many threads attach, with the ids 0 to threads - 1. Default: the hardware's threads. */
  int threads;
  /* For the HBO locks: the ids fall into this many nodes, in equal runs. Default: 2, as for RH. */
  int nodes;
  /* In cycles: the first or the fixed pause, or the pause per waiter ahead. Default: 64. */
  long backoff;
  /* Where doubling stops. Default: 64 times `backoff`. */
  long backoff_cap;
  /* How much longer RH and HBO pause for a lock in another node. Default: 8. */
  long remote_factor;
  /* A set's buckets, or the most that a bounded queue holds. Default: 1024. */
  long size;
  /* Where the shared state goes; give both or neither. Default: on chip, while there is room. */
  void* (*allocate)(size_t size);
  void (*free)(void* block);
  /* For anderson and graunke_thakkar: slots are adjacent words. Default: a line to each. */
  bool packed;
} sync_options_t;
