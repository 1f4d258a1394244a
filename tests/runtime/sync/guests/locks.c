/* The parameters are a kind's name and the number of threads. */
#include <stdatomic.h>
#include <sync.h>
#include <tnt.h>

#include "tests/support/case.h"

enum { MOST_THREADS = 6400 };

static sync_lock_t* lock;
static int threads;
static bool broken;
TNT_SRAM static volatile long inside;
TNT_SRAM static volatile long count;

static void work(long turns) {
  for (long left = turns; left > 0; left--) {
    __asm__ volatile("");
  }
}

/* Tests and sets in two steps. */
static void acquire_brokenly(sync_locker_t* self) {
  volatile long* held = self->shared;
  while (*held) {
  }
  *held = 1;
}

static void attach(sync_locker_t* locker, int id) {
  sync_lock_attach(locker, lock, id);
  if (broken) {
    locker->acquire = acquire_brokenly;
  }
}

static void create_lock(void) {
  threads = (int)parameter(1);
  broken = strcmp(parameters[0], "broken") == 0;
  const bool packed = parameters[2] != NULL;
  const sync_options_t options = {.threads = threads, .nodes = 3, .backoff = 16, .packed = packed};
  lock = sync_lock_create(broken ? &sync_tas : sync_lock_named(parameters[0]), &options);
  CHECK(lock != NULL);
}

static void contend(int id, void* rounds) {
  sync_locker_t locker;
  attach(&locker, id);
  for (long round = 0; round < (long)rounds; round++) {
    sync_acquire(&locker);
    CHECK(inside == 0);
    inside = id + 1;
    count = count + 1;
    work((long)tnt_cycles() % 16);
    CHECK(inside == id + 1);
    inside = 0;
    sync_release(&locker);
    work((long)tnt_cycles() % 64);
  }
}

/* The second team attaches new handles to a lock that has been used. */
CASE(exclusion) {
  create_lock();
  const long rounds = 1 + (300 / threads);
  tnt_parallel(threads, contend, (void*)rounds);
  tnt_parallel(threads, contend, (void*)1);
  CHECK(count == threads * (rounds + 1));
  sync_lock_destroy(lock);
}

static tnt_thread_t handles[MOST_THREADS];
static tnt_barrier_t barrier;
static atomic_int announced;

/* 7 shares no factor with any number of waiters that is tested. */
static int arrival(long position) {
  return (int)(1 + (position * 7 % (threads - 1)));
}

static void queue_up(int id, void* unused) {
  (void)unused;
  sync_locker_t locker;
  attach(&locker, id);
  handles[id] = tnt_self();
  tnt_barrier_wait(&barrier);
  if (id == 0) {
    sync_acquire(&locker);
    for (int position = 0; position < threads - 1; position++) {
      tnt_awake(handles[arrival(position)]);
      while (announced == position) {
        tnt_sleep(100);
      }
      work(500);
    }
  } else {
    tnt_suspend();
    announced++;
    sync_acquire(&locker);
    CHECK(arrival(count++) == id);
  }
  sync_release(&locker);
}

CASE(order) {
  create_lock();
  tnt_barrier_init(&barrier, threads);
  tnt_parallel(threads, queue_up, NULL);
  CHECK(count == threads - 1);
}

static sync_barrier_t* meeting;
static atomic_long arrivals;

static void meet(int id, void* unused) {
  (void)unused;
  sync_party_t party;
  sync_barrier_attach(&party, meeting, id);
  for (long round = 1; round <= 3; round++) {
    work(id * round * 37 % 300);
    arrivals++;
    sync_barrier_wait(&party);
    CHECK(arrivals == round * threads);
    sync_barrier_wait(&party);
  }
}

CASE(barrier) {
  threads = (int)parameter(1);
  meeting =
      sync_barrier_create(sync_barrier_named(parameters[0]), &(sync_options_t){.threads = threads});
  CHECK(meeting != NULL);
  for (int team = 0; team < 2; team++) {
    arrivals = 0;
    tnt_parallel(threads, meet, NULL);
  }
  sync_barrier_destroy(meeting);
}

CASE(list) {
  for (const sync_lock_kind_t* const* kind = sync_lock_kinds; *kind != NULL; kind++) {
    printf("%s%s ", sync_lock_name(*kind), sync_lock_is_fifo(*kind) ? "*" : "");
  }
  CHECK(sync_lock_create(sync_lock_named("none"), NULL) == NULL);
}

CASE(wrong_id) {
  create_lock();
  sync_locker_t locker;
  attach(&locker, threads);
}
