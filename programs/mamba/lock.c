/* Each node has some integers under a lock. A thread picks a node at random, sums its integers and
   draws new ones. A node's threads do 800 rounds between them.
   usage: lock THREADS-PER-NODE INTEGERS */
#include "primitives.h"

enum { ROUNDS_PER_NODE = 800, MOST_NODES = 64 };

struct area {
  lock_t lock;
  volatile uint64_t visits;
  volatile uint64_t sum;
  volatile uint64_t integers[];
};

static struct area* areas[MOST_NODES];
static long rounds;
static long integers;

static void visit(long id, long threads) {
  (void)threads;
  const long count = integers;
  uint64_t random = first_random(id);
  for (long left = rounds; left > 0; left--) {
    struct area* area = areas[random_below(&random, tnt_nodes())];
    uint64_t draws = random;
    uint64_t sum = 0;
    node_t node;
    acquire(&area->lock, &node);
    const uint64_t visits = area->visits;
    for (long index = 0; index < count; index++) {
      sum += area->integers[index];
    }
    area->sum = sum;
    for (long index = 0; index < count; index++) {
      area->integers[index] = next_random(&draws);
    }
    area->visits = visits + 1;
    release(&area->lock, &node);
  }
}

int main(int count, char** words) {
  require(count == 3 && tnt_nodes() <= MOST_NODES, "usage: lock THREADS-PER-NODE INTEGERS");
  const long each = number(words[1]);
  require(each > 0 && ROUNDS_PER_NODE % each == 0, "the threads of a node must divide 800");
  rounds = ROUNDS_PER_NODE / each;
  integers = number(words[2]);
  for (int node = 0; node < tnt_nodes(); node++) {
    areas[node] = zeros_on(node, sizeof(struct area) + ((size_t)integers * sizeof(uint64_t)));
  }
  uint64_t expected[MOST_NODES] = {0};
  for (long id = 0; id < each * tnt_nodes(); id++) {
    uint64_t random = first_random(id);
    for (long left = rounds; left > 0; left--) {
      expected[random_below(&random, tnt_nodes())]++;
    }
  }
  measure(each * tnt_nodes(), visit);
  for (int node = 0; node < tnt_nodes(); node++) {
    require(areas[node]->visits == expected[node], "a lock did not exclude");
  }
  return 0;
}
