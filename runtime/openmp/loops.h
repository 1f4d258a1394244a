/* clang renumbers every loop, and `sections`, from 0 in steps of 1. */
#pragma once

#include "openmp/state.h"

enum {
  LOOP_STATIC_CHUNKED = 33,
  LOOP_STATIC = 34,
  LOOP_DYNAMIC = 35,
  LOOP_GUIDED = 36,
  LOOP_RUNTIME = 37,
  LOOP_AUTO = 38,
  /* Added to each of those. */
  LOOP_ORDERED = 32,
  LOOP_MODIFIERS = 3 << 29,
};

/* Iterations from `first` up to, but not including, `end`. */
struct span {
  uint64_t first;
  uint64_t end;
};

static inline uint64_t least(uint64_t a, uint64_t b) {
  return a < b ? a : b;
}

/* Part `rank` of `parts` that differ by at most one. */
static inline struct span even_share(uint64_t count, uint64_t rank, uint64_t parts) {
  const uint64_t each = count / parts;
  const uint64_t extra = count - (each * parts);
  const uint64_t first = (rank * each) + least(rank, extra);
  return (struct span){first, first + each + (rank < extra)};
}

/* clang has entry points for each type of counter. */
#define FOR_EACH_COUNTER(DEFINE) \
  DEFINE(4, int32_t, int32_t)    \
  DEFINE(4u, uint32_t, int32_t)  \
  DEFINE(8, int64_t, int64_t)    \
  DEFINE(8u, uint64_t, int64_t)
