#include <errno.h>
#include <mesh.h>
#include <pthread.h>
#include <stdatomic.h>
#include <tnt.h>

#include "tests/support/case.h"

static _Thread_local _Alignas(1024) long own = 7;

static void* tell_node(void* unused) {
  CHECK(mesh_home(&unused) == tnt_node() && mesh_home(&own) == tnt_node());
  CHECK(own++ == 7);
  CHECK((uintptr_t)&own % 1024 == 0 && tnt_id() % tnt_nodes() == tnt_node());
  CHECK(mesh_home(tnt_scratchpad_alloc(100)) == tnt_node());
  return (void*)(long)tnt_node();
}

static long result_of(tnt_thread_t thread) {
  void* result = NULL;
  CHECK(tnt_join(thread, &result) == 0);
  return (long)result;
}

static void check_node(int id, void* unused) {
  CHECK((long)tell_node(unused) == id % tnt_nodes());
}

CASE(placement) {
  tnt_thread_t thread;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  for (int turn = 1; turn <= 2 * tnt_nodes(); turn++) {
    const int node = turn * 3 % tnt_nodes();
    CHECK(tnt_create(&thread, tell_node, NULL) == 0 && result_of(thread) == turn % tnt_nodes());
    CHECK(tnt_create_on(&thread, node, tell_node, NULL) == 0 && result_of(thread) == node);
    CHECK(pthread_attr_setnode_np(&attributes, node) == 0);
    CHECK(pthread_create(&thread, &attributes, tell_node, NULL) == 0 && result_of(thread) == node);
    CHECK(mesh_home(tnt_node_alloc(node, 1)) == node);
  }
  CHECK(tnt_create_on(&thread, tnt_nodes(), tell_node, NULL) == EINVAL);
  CHECK(tnt_node_alloc(-1, 1) == NULL && tnt_node_alloc(1, 1UL << 40) == NULL);
  tnt_parallel(100, check_node, NULL);
}

static void* recurse(void* depth) {
  volatile char room[1000];
  room[0] = 1;
  __asm__ volatile("" : : "r"(room));
  const long below = depth == NULL ? -1 : (long)recurse((void*)((long)depth - 1));
  return (void*)(below + room[0]);
}

/* The parameters are a stack size, and how many KiB to use. */
CASE(stack) {
  tnt_thread_t thread;
  tnt_set_stack_size((size_t)parameter(0));
  CHECK(tnt_create(&thread, recurse, (void*)parameter(1)) == 0);
  CHECK(result_of(thread) == parameter(1));
}

/* Far more stacks than the nodes could hold at once. */
CASE(stacks_come_back) {
  tnt_set_stack_size(100 << 20);
  for (int round = 0; round < 200; round++) {
    tnt_thread_t thread;
    CHECK(tnt_create(&thread, tell_node, NULL) == 0);
    CHECK(round % 3 == 0 ? tnt_detach(thread) == 0 : result_of(thread) >= 0);
  }
  tnt_set_stack_size(600 << 20);
  CHECK(tnt_create(&(tnt_thread_t){NULL}, tell_node, NULL) == EAGAIN);
}

static tnt_barrier_t barrier;
static tnt_mutex_t mutex;
static volatile long sum;
static atomic_long atomic_sum;

static void crowd(int id, void* unused) {
  (void)unused;
  tnt_barrier_wait(&barrier);
  tnt_mutex_lock(&mutex);
  sum = sum + id;
  tnt_mutex_unlock(&mutex);
  atomic_sum += id;
}

/* All the threads are alive at once. */
CASE(crowd) {
  const long threads = parameter(0);
  tnt_barrier_init(&barrier, (int)threads);
  tnt_parallel((int)threads, crowd, NULL);
  CHECK(sum == threads * (threads - 1) / 2 && atomic_sum == sum);
}
