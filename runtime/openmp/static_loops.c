/* Loops whose iterations each thread can work out alone. */
#include "openmp/loops.h"

struct share {
  struct span span;
  uint64_t stride;
  bool has_last;
};

static inline struct share share_of(int32_t kind, uint64_t count, int64_t wanted_chunk) {
  const struct member* member = this_member();
  const uint64_t rank = (uint64_t)member->rank;
  const uint64_t size = (uint64_t)member->size;
  if ((kind & ~LOOP_MODIFIERS) == LOOP_STATIC || count == 0) {
    const struct span span = even_share(count, rank, size);
    return (struct share){span, count, span.first < count && span.end == count};
  }
  const uint64_t chunk = least(wanted_chunk > 1 ? (uint64_t)wanted_chunk : 1, count);
  const uint64_t chunks = ((count - 1) / chunk) + 1;
  const uint64_t first = rank < chunks ? rank * chunk : count;
  return (struct share){{first, rank < chunks ? first + chunk : count},
                        size < chunks ? size * chunk : count,
                        (chunks - 1) % size == rank};
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types
#define DEFINE_STATIC(suffix, counter, step)                                                       \
  void __kmpc_for_static_init_##suffix(CALLER, int32_t kind, int32_t* has_last, counter* lower,    \
                                       counter* upper, step* stride, step increment, step chunk) { \
    (void)increment;                                                                               \
    const struct share share = share_of(kind, (uint64_t)*upper + 1, chunk);                        \
    *has_last = share.has_last;                                                                    \
    *lower = (counter)share.span.first;                                                            \
    *upper = (counter)(share.span.end - 1);                                                        \
    *stride = (step)share.stride;                                                                  \
  }
// NOLINTEND(bugprone-macro-parentheses)

FOR_EACH_COUNTER(DEFINE_STATIC)

void __kmpc_for_static_fini(CALLER) {}
