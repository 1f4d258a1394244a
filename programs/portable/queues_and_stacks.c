/* Puts and takes in random order, with a small random delay after each.
   usage: queues_and_stacks KIND THREADS PAIRS */
#include <sync.h>

#include "../benchmark.h"

enum { LONGEST_DELAY = 32 };

TNT_SRAM static sync_container_t* container;
TNT_SRAM static long pairs;
/* All that was put, less all that was taken. */
TNT_SRAM static long balances[160];

static void use(long id, long threads) {
  (void)threads;
  uint64_t random = first_random(id);
  long balance = 0;
  sync_user_t self;
  sync_container_attach(&self, container, (int)id);
  for (long puts = pairs, takes = pairs; puts + takes > 0;) {
    long value = random_below(&random, puts + takes);
    if (value < puts) {
      balance += sync_put(&self, value) ? value : 0;
      puts--;
    } else {
      balance -= sync_take(&self, &value) ? value : 0;
      takes--;
    }
    idle_for(random_below(&random, LONGEST_DELAY));
  }
  balances[id] = balance;
}

int main(int count, char** words) {
  require(count == 4, "usage: queues_and_stacks KIND THREADS PAIRS");
  const long threads = number(words[2]);
  require(threads <= 160, "too many threads");
  pairs = number(words[3]);
  const sync_options_t options = {.threads = (int)threads};
  container = sync_container_create(sync_container_named(words[1]), &options);
  require(container != NULL, "there is no such container");
  measure(threads, use);

  long left = 0;
  for (long id = 0; id < threads; id++) {
    left += balances[id];
  }
  sync_user_t self;
  sync_container_attach(&self, container, 0);
  for (long value = 0; sync_take(&self, &value);) {
    left -= value;
  }
  require(left == 0, "a value was lost or repeated");
  return 0;
}
