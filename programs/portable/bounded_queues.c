/* Walulya's test of queues: for a fixed time each core puts or takes at random, and then does up to
   twice WORK increments. usage: bounded_queues KIND THREADS CYCLES WORK HOME-NODE */
#include <sync.h>

#include "../benchmark.h"

enum { MOST_THREADS = 1024 };

static sync_container_t* queue;
static long duration;
static long work;
static int home;
static long successes[MOST_THREADS];
static long balances[MOST_THREADS];

static void* allocate_at_home(size_t size) {
  return tnt_node_alloc(home, size);
}

static void use(long id, long threads) {
  (void)threads;
  const long unit = work;
  uint64_t random = first_random(id);
  long done = 0;
  long balance = 0;
  sync_user_t self;
  sync_container_attach(&self, queue, (int)id);
  for (const uint64_t end = tnt_cycles() + (uint64_t)duration; tnt_cycles() < end;) {
    long value = random_below(&random, 1000);
    const bool puts = value % 2 == 0;
    if (puts ? sync_put(&self, value) : sync_take(&self, &value)) {
      balance += puts ? value : -value;
      done++;
    }
    idle_for(unit * random_below(&random, 3));
  }
  successes[id] = done;
  balances[id] = balance;
}

int main(int count, char** words) {
  require(count == 6, "usage: bounded_queues KIND THREADS CYCLES WORK HOME-NODE");
  const long threads = number(words[2]);
  require(threads <= MOST_THREADS, "too many threads");
  duration = number(words[3]);
  work = number(words[4]);
  home = (int)number(words[5]);
  const sync_options_t options = {
      .threads = (int)threads, .allocate = allocate_at_home, .free = tnt_node_free};
  queue = sync_container_create(sync_container_named(words[1]), &options);
  require(queue != NULL, "there is no such queue or node");
  measure(threads, use);

  long least = successes[0];
  long most = successes[0];
  long sum = 0;
  long left = 0;
  for (long id = 0; id < threads; id++) {
    least = successes[id] < least ? successes[id] : least;
    most = successes[id] > most ? successes[id] : most;
    sum += successes[id];
    left += balances[id];
  }
  const double mean = (double)sum / (double)threads;
  const double starved = (double)least / mean;
  const double favoured = mean / (double)most;
  report("operations", (double)sum);
  report("fairness", starved < favoured ? starved : favoured);

  sync_user_t self;
  sync_container_attach(&self, queue, 0);
  for (long value = 0; sync_take(&self, &value);) {
    left -= value;
  }
  require(left == 0, "a value was lost or repeated");
  return 0;
}
