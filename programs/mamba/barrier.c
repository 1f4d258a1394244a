/* All threads go through one barrier again and again. usage: barrier THREADS-PER-NODE ROUNDS */
#include "primitives.h"

static barrier_t barrier;
static long rounds;
static volatile long witness;

static void go_round(long id, long threads) {
  (void)id;
  (void)threads;
  for (long left = rounds; left > 0; left--) {
    barrier_wait(&barrier);
  }
}

/* Apart from the measured part: nobody may pass before a late thread has come. */
static void check(int id, void* unused) {
  (void)unused;
  if (id == 0) {
    tnt_sleep(100000);
    witness = true;
  }
  barrier_wait(&barrier);
  require(witness, "a thread passed too early");
}

int main(int count, char** words) {
  require(count == 3, "usage: barrier THREADS-PER-NODE ROUNDS");
  const long threads = number(words[1]) * tnt_nodes();
  rounds = number(words[2]);
  barrier_init(&barrier, (int)threads);
  measure(threads, go_round);
  tnt_parallel((int)threads, check, NULL);
  return 0;
}
