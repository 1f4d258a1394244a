/* Producers on several nodes send words to a consumer each on node 0. For latency every word is
   sent back before the next. usage: fifo throughput|latency PRODUCER-NODES THREADS-EACH WORDS */
#include "primitives.h"

enum { SLOTS = 16, MOST_PAIRS = 1024 };

static struct pair {
  fifo_t* out;
  fifo_t* back;
  uint64_t cycles;
} pairs[MOST_PAIRS];

static long pair_count;
static long word_count;
static bool echoes;
static tnt_barrier_t start;
/* For all alike, or the wait of a thread that is scheduled late would go uncounted. */
static volatile uint64_t began;

static void meet_at_start(void) {
  if (tnt_barrier_elect(&start)) {
    tnt_region_begin("kernel");
    began = tnt_cycles();
  }
  tnt_barrier_wait(&start);
}

static void* produce(void* argument) {
  struct pair* pair = argument;
  fifo_t* out = pair->out;
  fifo_t* back = echoes ? pair->back : NULL;
  const uint64_t end = (uint64_t)word_count;
  meet_at_start();
  for (uint64_t word = 0; word < end; word++) {
    fifo_put(out, word);
    require(back == NULL || fifo_take(back) == word, "the wrong word came back");
  }
  pair->cycles = tnt_cycles() - began;
  return NULL;
}

static void* consume(void* argument) {
  const struct pair* pair = argument;
  fifo_t* out = pair->out;
  fifo_t* back = echoes ? pair->back : NULL;
  const uint64_t end = (uint64_t)word_count;
  meet_at_start();
  for (uint64_t word = 0; word < end; word++) {
    require(fifo_take(out) == word, "the wrong word came");
    if (back != NULL) {
      fifo_put(back, word);
    }
  }
  return NULL;
}

int main(int count, char** words) {
  static tnt_thread_t threads[MOST_PAIRS][2];
  require(count == 5, "usage: fifo throughput|latency PRODUCER-NODES THREADS-EACH WORDS");
  echoes = CHOOSE(words[1], "throughput", "latency");
  const long nodes = number(words[2]);
  pair_count = nodes * number(words[3]);
  word_count = number(words[4]);
  require(nodes < tnt_nodes() && pair_count > 0 && pair_count <= MOST_PAIRS, "they do not fit");
  tnt_barrier_init(&start, 2 * (int)pair_count);
  for (long index = 0; index < pair_count; index++) {
    const int node = (int)(1 + (index % nodes));
    pairs[index] = (struct pair){fifo_on(0, SLOTS), fifo_on(node, SLOTS), 0};
    require(tnt_create_on(&threads[index][0], node, produce, &pairs[index]) == 0 &&
                tnt_create_on(&threads[index][1], 0, consume, &pairs[index]) == 0,
            "there is no room for the threads");
  }
  uint64_t sum = 0;
  for (long index = 0; index < pair_count; index++) {
    tnt_join(threads[index][0], NULL);
    tnt_join(threads[index][1], NULL);
    sum += pairs[index].cycles;
  }
  tnt_region_end("kernel");
  report("each", (double)sum / (double)pair_count);
  return 0;
}
