/* What a synchronization costs when it succeeds at once, as the time of a loop with it less that of
   the loop without. usage: ssb_costs VARIANT ROUNDS */
#include <ssb.h>

#include "../benchmark.h"

TNT_SRAM static uint64_t word;
TNT_SRAM static uint64_t lock;
TNT_SRAM static uint64_t received;
TNT_SRAM static tnt_barrier_t barrier;
TNT_SRAM static long rounds;

/* One thread increments a word. */

static inline void plain(void) {
  volatile uint64_t* shared = &word;
  *shared = *shared + 1;
}

static inline void test_and_set(void) {
  while (c64_test_and_set64(&lock) != 0) {
  }
  plain();
  *(volatile uint64_t*)&lock = 0;
}

static inline void compare_and_swap(void) {
  int64_t old = 0;
  do {
    old = *(volatile int64_t*)&word;
  } while (c64_compare_and_swap64(&word, old, old + 1) != old);
}

static inline void ssb_lock(void) {
  word = ssb_wlock_wait(&word) + 1;
  ssb_unlock(&word);
}

#define INCREMENTS(name)                           \
  static void name##_loop(long id, long threads) { \
    (void)id;                                      \
    (void)threads;                                 \
    for (long left = rounds; left > 0; left--) {   \
      name();                                      \
    }                                              \
    received = word;                               \
  }

INCREMENTS(plain)
INCREMENTS(test_and_set)
INCREMENTS(compare_and_swap)
INCREMENTS(ssb_lock)

/* One thread writes before a barrier, and another reads after it. A second barrier keeps the next
   write from coming too early. */

#define HAND_OVER(name, write, read)             \
  static void name(long id, long threads) {      \
    (void)threads;                               \
    uint64_t sum = 0;                            \
    for (long left = rounds; left > 0; left--) { \
      uint64_t value = 0;                        \
      if (id == 0) {                             \
        require(write, "a write failed");        \
      }                                          \
      tnt_barrier_wait(&barrier);                \
      if (id == 1) {                             \
        require(read, "a read failed");          \
        sum += value;                            \
      }                                          \
      tnt_barrier_wait(&barrier);                \
    }                                            \
    c64_add64(&received, (int64_t)sum);          \
  }

HAND_OVER(load_and_store, (*(volatile uint64_t*)& word = 1),
          (value = *(volatile uint64_t*)&word, true))
HAND_OVER(mode_1, ssb_write1(&word, 1) == SSB_OK, ssb_read1(&word, &value) == SSB_OK)
HAND_OVER(mode_2, ssb_write2(&word, 1) == SSB_OK, ssb_read2(&word, &value) == SSB_OK)
HAND_OVER(many_readers, ssb_write_many(&word, 1, 1) == SSB_OK,
          ssb_read_many(&word, &value) == SSB_OK)

int main(int count, char** words) {
  enum { ON_ONE_THREAD = 4 };
  static work_t* const loops[] = {plain_loop,    test_and_set_loop, compare_and_swap_loop,
                                  ssb_lock_loop, load_and_store,    mode_1,
                                  mode_2,        many_readers};
  require(count == 3, "usage: ssb_costs VARIANT ROUNDS");
  const int variant = CHOOSE(words[1], "plain", "test_and_set", "compare_and_swap", "ssb_lock",
                             "load_and_store", "mode_1", "mode_2", "many_readers");
  rounds = number(words[2]);
  tnt_barrier_init(&barrier, 2);
  measure(variant < ON_ONE_THREAD ? 1 : 2, loops[variant]);
  require(received == (uint64_t)rounds, "the result is wrong");
  return 0;
}
