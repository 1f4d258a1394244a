/* Random Access from the HPC Challenge: updates of random words in a table in SRAM.
   usage: random_access sequential|lock_array|cas|ssb THREADS UPDATES */
#include <ssb.h>

#include "../benchmark.h"

/* The updates come in this many streams, however many threads share them. */
enum { WORDS = 1 << 17, STREAMS = 128 };

TNT_SRAM static uint64_t table[WORDS];
TNT_SRAM static volatile uint64_t locks[WORDS];
TNT_SRAM static long updates;

static inline void sequential(uint64_t index, uint64_t value) {
  table[index] ^= value;
}

static inline void lock_array(uint64_t index, uint64_t value) {
  while (c64_test_and_set64(&locks[index]) != 0) {
  }
  *(volatile uint64_t*)&table[index] ^= value;
  locks[index] = 0;
}

static inline void cas(uint64_t index, uint64_t value) {
  int64_t old = 0;
  do {
    old = *(volatile int64_t*)&table[index];
  } while (c64_compare_and_swap64(&table[index], old, old ^ (int64_t)value) != old);
}

static inline void ssb(uint64_t index, uint64_t value) {
  table[index] = ssb_wlock_wait(&table[index]) ^ value;
  ssb_unlock(&table[index]);
}

/* The benchmark's own generator is a shift register. */
#define UPDATES(name)                                             \
  static void update_##name(long id, long threads) {              \
    const long each = updates / STREAMS;                          \
    for (long stream = id; stream < STREAMS; stream += threads) { \
      uint64_t random = first_random(stream);                     \
      for (long left = each; left > 0; left--) {                  \
        random = (random << 1) ^ ((int64_t)random < 0 ? 7 : 0);   \
        name(random % WORDS, random);                             \
      }                                                           \
    }                                                             \
  }

UPDATES(sequential)
UPDATES(lock_array)
UPDATES(cas)
UPDATES(ssb)

int main(int count, char** words) {
  static work_t* const variants[] = {update_sequential, update_lock_array, update_cas, update_ssb};
  require(count == 4, "usage: random_access sequential|lock_array|cas|ssb THREADS UPDATES");
  updates = number(words[3]);
  update_sequential(0, 1);
  const uint64_t expected = checksum(table, WORDS);
  memset(table, 0, sizeof table);
  measure(number(words[2]), variants[CHOOSE(words[1], "sequential", "lock_array", "cas", "ssb")]);
  require(checksum(table, WORDS) == expected, "an update was lost");
  return 0;
}
