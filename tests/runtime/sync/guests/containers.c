/* The parameters are a kind's name, the number of threads, operations for each, and the size. */
#include <stdatomic.h>
#include <sync.h>
#include <tnt.h>
#include <unistd.h>

#include "tests/runtime/sync/history.h"
#include "tests/support/case.h"

static const sync_container_kind_t* kind;
static sync_container_t* container;
static int threads;
static long each;
static struct operation* history;
static tnt_barrier_t start;
static atomic_long live_blocks;

static void* allocate(size_t size) {
  live_blocks++;
  return malloc(size);
}

static void release(void* block) {
  live_blocks--;
  free(block);
}

static void create(sync_options_t options) {
  kind = sync_container_named(parameters[0]);
  threads = (int)parameter(1);
  each = parameter(2);
  options.threads = threads;
  options.size = parameter(3);
  container = sync_container_create(kind, &options);
  CHECK(container != NULL);
  tnt_barrier_init(&start, threads);
}

static bool record(sync_user_t* user, struct operation* operation, long what, long value) {
  const long called = (long)tnt_cycles();
  bool succeeded = false;
  if (what == OPERATION_PUT) {
    succeeded = sync_put(user, value);
  } else if (what == OPERATION_CONTAINS) {
    succeeded = sync_contains(user, value);
  } else {
    succeeded =
        sync_container_shape(kind) == SYNC_SET ? sync_remove(user, value) : sync_take(user, &value);
  }
  atomic_thread_fence(memory_order_seq_cst);
  *operation = (struct operation){what, value, succeeded, called, (long)tnt_cycles()};
  return succeeded;
}

static void operate(int id, void* unused) {
  (void)unused;
  sync_user_t user;
  sync_container_attach(&user, container, id);
  uint64_t random = tnt_cycles() + (uint64_t)id;
  tnt_barrier_wait(&start);
  for (long index = id * each; index < (id + 1) * each; index++) {
    random = (random * 6364136223846793005UL) + 1442695040888963407UL;
    const long draw = (long)(random >> 33);
    if (sync_container_shape(kind) == SYNC_SET) {
      record(&user, &history[index], draw % 3, (draw / 3 % (2L * threads)) - threads);
    } else {
      record(&user, &history[index], draw % 2, index);
    }
  }
  sync_container_detach(&user);
}

/* Writes the history, with what a last thread finds in the end. */
CASE(history) {
  create((sync_options_t){0});
  long count = threads * each;
  history = calloc((size_t)(2 * (count + threads)), sizeof *history);
  tnt_parallel(threads, operate, NULL);
  sync_user_t user;
  sync_container_attach(&user, container, 0);
  if (sync_container_shape(kind) == SYNC_SET) {
    for (long value = -threads; value < threads; value++) {
      record(&user, &history[count++], OPERATION_CONTAINS, value);
    }
  } else {
    while (record(&user, &history[count++], OPERATION_TAKE, 0)) {
    }
  }
  sync_container_destroy(container);
  fwrite(history, sizeof *history, (size_t)count, stdout);
  exit(0);
}

/* Thread 0 only puts and thread 1 only takes, so nodes must find their way back. */
static void stream(int id, void* unused) {
  (void)unused;
  sync_user_t user;
  sync_container_attach(&user, container, id);
  for (long index = 0; index < each; index++) {
    long value = index;
    CHECK(id == 1 || sync_put(&user, index));
    tnt_barrier_wait(&start);
    CHECK(id == 0 || (sync_container_shape(kind) == SYNC_SET ? sync_remove(&user, value)
                                                             : sync_take(&user, &value)));
  }
}

CASE(wrong_shape) {
  create((sync_options_t){0});
  sync_user_t user;
  sync_container_attach(&user, container, 0);
  long value = 0;
  CHECK(sync_container_shape(kind) == SYNC_SET ? sync_take(&user, &value) : sync_remove(&user, 1));
}

CASE(reuse) {
  create((sync_options_t){.allocate = allocate, .free = release});
  tnt_parallel(2, stream, NULL);
  CHECK(live_blocks < 30);
  sync_container_destroy(container);
  CHECK(live_blocks == 0);
}
