/* Loops that hand out their iterations as they go, and `ordered`. */
#include "openmp/loops.h"

/* A waiter sleeps this long for each turn that comes before its own, up to a limit. */
enum { CYCLES_PER_TURN = 32, LONGEST_BACKOFF = 64 };

static void await_turn(const volatile long* word, long wanted, const char* awaited) {
  for (long seen = *word; seen != wanted; seen = *word) {
    const uint64_t turns = least((uint64_t)(wanted - seen), LONGEST_BACKOFF);
    port_event_t never;
    port_event_init(&never);
    note_wait(awaited, NULL, NULL);
    port_event_wait_until(&never, tnt_cycles() + (CYCLES_PER_TURN * turns));
  }
  note_no_wait();
  port_acquire();
}

static void begin_loop(int32_t kind, uint64_t count, int64_t chunk) {
  struct member* member = this_member();
  kind &= ~LOOP_MODIFIERS;
  kind -= kind > LOOP_STATIC_CHUNKED + LOOP_ORDERED - 1 ? LOOP_ORDERED : 0;
  omp_sched_t schedule = omp_sched_static;
  if (kind == LOOP_RUNTIME) {
    schedule = (omp_sched_t)(member->task->settings.schedule & ~omp_sched_monotonic);
    chunk = member->task->settings.chunk;
  } else if (kind == LOOP_DYNAMIC || kind == LOOP_GUIDED) {
    schedule = kind == LOOP_DYNAMIC ? omp_sched_dynamic : omp_sched_guided;
  }
  if (kind == LOOP_STATIC || kind == LOOP_AUTO || schedule == omp_sched_auto || !member->team) {
    schedule = omp_sched_static;
    chunk = 0;
  }
  chunk = chunk < 1 ? schedule != omp_sched_static : chunk;
  member->loop =
      (struct loop){.schedule = schedule, .count = count, .chunk = least((uint64_t)chunk, count)};
  if (member->team != NULL) {
    const long number = member->loops++;
    member->loop.shared = &member->team->loops[number % MOST_OPEN_LOOPS];
    await_turn(&member->loop.shared->uses, number / MOST_OPEN_LOOPS, "an earlier loop to end");
  }
}

/* `next` counts this thread's chunks. */
static struct span next_static(const struct member* member, struct loop* loop) {
  const uint64_t taken = loop->next++;
  if (loop->chunk == 0) {
    return even_share(taken == 0 ? loop->count : 0, (uint64_t)member->rank, (uint64_t)member->size);
  }
  const uint64_t first = ((taken * (uint64_t)member->size) + (uint64_t)member->rank) * loop->chunk;
  return (struct span){first, first + loop->chunk};
}

/* The size can come from a count that is already out of date, which saves retrying. */
static uint64_t guided_chunk(const struct member* member, const struct loop* loop) {
  const uint64_t left = loop->count - least((uint64_t)loop->shared->next, loop->count);
  const uint64_t share = left / (2 * (uint64_t)member->size);
  return share > loop->chunk ? share : loop->chunk;
}

/* The last to leave makes the shared part ready for a later loop. */
static void leave_loop(const struct member* member, struct shared_loop* shared) {
  if (shared != NULL && port_fetch_add(&shared->leavers, 1) == member->size - 1) {
    shared->next = 0;
    shared->ordered_turn = 0;
    shared->leavers = 0;
    port_fetch_add(&shared->uses, 1);
  }
}

static inline struct span next_span(int32_t* has_last) {
  struct member* member = __omp_self.member;
  struct loop* loop = &member->loop;
  struct span span;
  if (loop->schedule == omp_sched_static) {
    span = next_static(member, loop);
  } else {
    const uint64_t chunk =
        loop->schedule == omp_sched_guided ? guided_chunk(member, loop) : loop->chunk;
    span.first = (uint64_t)port_fetch_add(&loop->shared->next, (long)chunk);
    span.end = span.first + chunk;
  }
  span.end = least(span.end, loop->count);
  if (span.first >= span.end) {
    leave_loop(member, loop->shared);
  } else {
    *has_last = span.end == loop->count;
    loop->iteration = span.first;
  }
  return span;
}

void __kmpc_ordered(CALLER) {
  const struct loop* loop = &this_member()->loop;
  if (loop->shared != NULL) {
    await_turn(&loop->shared->ordered_turn, (long)loop->iteration, "its turn in an ordered loop");
  }
}

void __kmpc_end_ordered(CALLER) {
  struct loop* loop = &this_member()->loop;
  if (loop->shared != NULL) {
    port_release();
    loop->shared->ordered_turn = (long)loop->iteration + 1;
  }
  loop->passed_turn = true;
}

/* An iteration that has skipped its ordered part must still pass the turn on. */
static void end_ordered_iteration(void) {
  struct loop* loop = &__omp_self.member->loop;
  if (!loop->passed_turn) {
    __kmpc_ordered(NULL, 0);
    __kmpc_end_ordered(NULL, 0);
  }
  loop->passed_turn = false;
  loop->iteration++;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types
#define DEFINE_DISPATCH(suffix, counter, step)                                                     \
  void __kmpc_dispatch_init_##suffix(CALLER, int32_t kind, counter lower, counter upper,           \
                                     step increment, step chunk) {                                 \
    (void)increment;                                                                               \
    begin_loop(kind, (uint64_t)(upper - lower) + 1, chunk);                                        \
  }                                                                                                \
  int32_t __kmpc_dispatch_next_##suffix(CALLER, int32_t* has_last, counter* lower, counter* upper, \
                                        step* stride) {                                            \
    const struct span span = next_span(has_last);                                                  \
    *lower = (counter)span.first;                                                                  \
    *upper = (counter)(span.end - 1);                                                              \
    *stride = 1;                                                                                   \
    return span.first < span.end;                                                                  \
  }                                                                                                \
  void __kmpc_dispatch_fini_##suffix(CALLER) {                                                     \
    end_ordered_iteration();                                                                       \
  }
// NOLINTEND(bugprone-macro-parentheses)

FOR_EACH_COUNTER(DEFINE_DISPATCH)

void __kmpc_dispatch_deinit(CALLER) {}
