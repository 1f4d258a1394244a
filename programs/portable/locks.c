/* Threads that take one lock over and over: Zhu's lock-null, and with a delay his lock-delay, where
   the delay inside is three times that outside.
   usage: locks KIND THREADS ROUNDS DELAY BACKOFF CAP */
#include <sync.h>

#include "../benchmark.h"

TNT_SRAM static sync_lock_t* lock;
TNT_SRAM static long rounds;
TNT_SRAM static long delay;
TNT_SRAM static volatile long counter;

static void contend(long id, long threads) {
  (void)threads;
  const long outside = delay;
  sync_locker_t self;
  sync_lock_attach(&self, lock, (int)id);
  for (long left = rounds; left > 0; left--) {
    sync_acquire(&self);
    idle_for(3 * outside);
    sync_release(&self);
    idle_for(outside);
  }
}

/* The measured part has no shared data, so exclusion is checked apart from it. */
static void count_under_lock(int id, void* unused) {
  (void)unused;
  sync_locker_t self;
  sync_lock_attach(&self, lock, id);
  for (int round = 0; round < 2; round++) {
    sync_acquire(&self);
    counter = counter + 1;
    sync_release(&self);
  }
}

static double cycles_of_delay(long length) {
  enum { REPEATS = 100 };
  const uint64_t start = tnt_cycles();
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    idle_for(length);
  }
  return length == 0 ? 0 : (double)(tnt_cycles() - start) / REPEATS;
}

int main(int count, char** words) {
  require(count == 7, "usage: locks KIND THREADS ROUNDS DELAY BACKOFF CAP");
  const long threads = number(words[2]);
  rounds = number(words[3]);
  delay = number(words[4]);
  /* Zhu's array locks have eight slots to a memory bank. */
  const sync_options_t options = {.threads = (int)threads,
                                  .backoff = number(words[5]),
                                  .backoff_cap = number(words[6]),
                                  .packed = true};
  lock = sync_lock_create(sync_lock_named(words[1]), &options);
  require(lock != NULL, "there is no such lock");

  const double each = measure(threads, contend) / (double)(threads * rounds);
  /* With more than one thread, the delay outside passes while another holds the lock. */
  report("overhead", each - cycles_of_delay((threads == 1 ? 4 : 3) * delay));
  tnt_parallel((int)threads, count_under_lock, NULL);
  require(counter == 2 * threads, "the lock did not exclude");
  return 0;
}
