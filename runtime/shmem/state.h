/* A PE is a chip, or in SPMD mode a thread unit. The upper half of each chip's DRAM is the
   symmetric heap, in equal parts for the chip's PEs. */
#pragma once

#include <shmem.h>
#include <tnt.h>

#include "tnt/arena.h"

/* For what no wake-up announces. */
enum { POLL_CYCLES = 100 };

struct chip_state {
  int pes;
  uintptr_t heap;
  size_t part_bytes;
  tnt_barrier_t barrier;
  /* Each makes waiting dearer, and so is set only once it is so. */
  volatile bool has_many_senders;
  volatile bool has_given_pointers;
};

/* It opens each part of the heap, and so is symmetric itself. */
struct pe_state {
  long sync[SHMEM_SYNC_SIZE];
  size_t contribution;
  struct arena arena;
};

extern struct chip_state __shmem_chip;

static inline int rank_on_chip(void) {
  return __shmem_chip.pes > 1 ? (int)c64_read_special(C64_UNIT) : 0;
}

static inline struct pe_state* this_pe(void) {
  return (struct pe_state*)(__shmem_chip.heap + ((size_t)rank_on_chip() * __shmem_chip.part_bytes));
}

struct remote {
  int chip;
  char* address;
};

/* Where another PE has the caller's `object`. */
struct remote __shmem_locate(const volatile void* object, int pe);

/* Aborts if the PEs of a chip share the object. */
void __shmem_require_own(const volatile void* object);

/* Waits for the set, and for nothing that is under way. */
void __shmem_meet(__shmem_set_t set);

static inline int member_of(__shmem_set_t set, int rank) {
  return set.first + (rank << set.log_stride);
}

static inline int rank_in(__shmem_set_t set) {
  return (shmem_my_pe() - set.first) >> set.log_stride;
}

/* Copies `from` of the root to `to` of the others, along a binary tree. */
void __shmem_spread(void* to, const void* from, size_t size, int root, __shmem_set_t set);
