/* How often a lock moves between two nodes. As in Radovic and Hagersten's benchmark, a thread asks
   again only when another has had the lock. usage: handoffs KIND THREADS ROUNDS */
#include <stdatomic.h>
#include <sync.h>

#include "../benchmark.h"

static sync_lock_t* lock;
static long rounds;
static volatile long last_owner;
static volatile long acquisitions;
static volatile long handoffs;
static atomic_long finished;

/* A team's ids alternate between the nodes, and the library wants each node's in one run. */
static void contend(long id, long threads) {
  sync_locker_t self;
  sync_lock_attach(&self, lock, (int)((id % 2 * (threads / 2)) + (id / 2)));
  for (long left = rounds; left > 0; left--) {
    sync_acquire(&self);
    handoffs = handoffs + ((last_owner ^ id) & 1);
    acquisitions = acquisitions + 1;
    last_owner = id;
    sync_release(&self);
    while (last_owner == id && finished < threads - 1) {
    }
  }
  finished++;
}

int main(int count, char** words) {
  require(count == 4, "usage: handoffs KIND THREADS ROUNDS");
  const long threads = number(words[2]);
  require(tnt_nodes() == 2 && (threads == 1 || threads % 2 == 0), "needs two nodes, equally full");
  rounds = number(words[3]);
  lock = sync_lock_create(sync_lock_named(words[1]), &(sync_options_t){.threads = (int)threads});
  require(lock != NULL, "there is no such lock");
  measure(threads, contend);
  require(acquisitions == threads * rounds, "the lock did not exclude");
  report("handoffs", (double)handoffs / (double)acquisitions);
  return 0;
}
