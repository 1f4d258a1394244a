/* Words handed from thread to thread through one-word channels, which are the machine's own (the
   SSB or presence bits) or a mutex with conditions. In `pipeline` each stage adds 1 and passes the
   word on; in `exchange` all threads on a ring trade with both neighbours in every step.
   usage: producer_consumer pipeline|exchange native|locks THREADS STEPS WORK */
#include <pthread.h>

#include "../benchmark.h"

#ifdef __c64__
#include <ssb.h>
#elif defined(__mamba__)
#include <mamba.h>
#endif

enum { MOST_THREADS = 160, LEFT = 0, RIGHT = 1 };

struct channel {
  uint64_t word;
  bool full;
  pthread_mutex_t mutex;
  pthread_cond_t changed;
#ifdef __mamba__
  mamba_fifo_t fifo;
#endif
};

TNT_SRAM static struct channel* inboxes[MOST_THREADS][2];
TNT_SRAM static uint64_t results[MOST_THREADS];
TNT_SRAM static long steps;
TNT_SRAM static long work;
TNT_SRAM static bool is_native;

#ifdef __c64__
#define native_send(channel, value) ssb_write2_wait(&(channel)->word, value)
#define native_receive(channel) ssb_read2_wait(&(channel)->word)
#elif defined(__mamba__)
#define native_send(channel, value) mamba_fifo_put(&(channel)->fifo, value)
#define native_receive(channel) mamba_fifo_take(&(channel)->fifo)
#else
#define native_send(channel, value) require(false, "this machine has only locks")
#define native_receive(channel) (require(false, "this machine has only locks"), 0)
#endif

/* It lies with the thread that receives from it. */
static struct channel* open_channel(long receiver) {
  const int node = (int)(receiver % tnt_nodes());
  struct channel* channel = allocated(tnt_nodes() == 1 ? tnt_sram_alloc(sizeof *channel)
                                                       : tnt_node_alloc(node, sizeof *channel));
  *channel =
      (struct channel){.mutex = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
#ifdef __mamba__
  if (is_native) {
    mamba_fifo_init(&channel->fifo, &channel->word, 1);
  }
#endif
  return channel;
}

/* Waits until the channel is `full` or not, turns that round, and returns the old word. */
static uint64_t trade_under_lock(struct channel* channel, bool full, uint64_t value) {
  pthread_mutex_lock(&channel->mutex);
  while (channel->full != full) {
    pthread_cond_wait(&channel->changed, &channel->mutex);
  }
  const uint64_t old = channel->word;
  channel->word = value;
  channel->full = !full;
  pthread_cond_signal(&channel->changed);
  pthread_mutex_unlock(&channel->mutex);
  return old;
}

static inline void send(bool native, struct channel* channel, uint64_t value) {
  if (native) {
    native_send(channel, value);
  } else {
    trade_under_lock(channel, false, value);
  }
}

static inline uint64_t receive(bool native, struct channel* channel) {
  return native ? native_receive(channel) : trade_under_lock(channel, true, 0);
}

static void pipeline(long id, long threads) {
  const bool native = is_native;
  const long delay = work;
  struct channel* in = inboxes[id][LEFT];
  struct channel* out = inboxes[(id + 1) % threads][LEFT];
  uint64_t sum = 0;
  for (long left = steps; left > 0; left--) {
    const uint64_t value = (id == 0 ? (uint64_t)left : receive(native, in)) + 1;
    idle_for(delay);
    if (id < threads - 1) {
      send(native, out, value);
    }
    sum += value;
  }
  results[id] = sum;
}

static void exchange(long id, long threads) {
  const bool native = is_native;
  const long delay = work;
  struct channel* in[] = {inboxes[id][LEFT], inboxes[id][RIGHT]};
  struct channel* out[] = {inboxes[(id + threads - 1) % threads][RIGHT],
                           inboxes[(id + 1) % threads][LEFT]};
  uint64_t value = (uint64_t)id;
  for (long left = steps; left > 0; left--) {
    send(native, out[LEFT], value);
    send(native, out[RIGHT], value);
    value = receive(native, in[LEFT]);
    value += 2 * receive(native, in[RIGHT]);
    idle_for(delay);
  }
  results[id] = value;
}

static uint64_t expected(bool is_pipeline, long threads) {
  static uint64_t values[2][MOST_THREADS];
  for (long id = 0; id < threads; id++) {
    values[0][id] = (uint64_t)(is_pipeline ? (steps * (steps + 1) / 2) + (steps * (id + 1)) : id);
  }
  for (long step = 0; step < steps && !is_pipeline; step++) {
    for (long id = 0; id < threads; id++) {
      values[1][id] = values[0][(id + threads - 1) % threads] + (2 * values[0][(id + 1) % threads]);
    }
    memcpy(values[0], values[1], (size_t)threads * sizeof(uint64_t));
  }
  return checksum(values[0], threads);
}

int main(int count, char** words) {
  require(count == 6, "usage: producer_consumer pipeline|exchange native|locks THREADS STEPS WORK");
  const bool is_pipeline = CHOOSE(words[1], "pipeline", "exchange") == 0;
  is_native = CHOOSE(words[2], "native", "locks") == 0;
  const long threads = number(words[3]);
  require(threads >= 2 && threads <= MOST_THREADS, "needs 2 to 160 threads");
  steps = number(words[4]);
  work = number(words[5]);
  for (long id = 0; id < threads; id++) {
    inboxes[id][LEFT] = open_channel(id);
    inboxes[id][RIGHT] = open_channel(id);
  }
  const uint64_t answer = expected(is_pipeline, threads);
  measure(threads, is_pipeline ? pipeline : exchange);
  require(checksum(results, threads) == answer, "the result is wrong");
  return 0;
}
