/* The loop of SSCA#2 that counts, for each vertex, the edges into it that have no edge back. The
   graph is cliques, and a few such edges between them. usage: in_degrees lock_array|ssb THREADS */
#include <pthread.h>
#include <ssb.h>

#include "../benchmark.h"

enum { VERTICES = 1 << 13, LARGEST_CLIQUE = 8, MOST_EDGES = VERTICES * LARGEST_CLIQUE };

TNT_SRAM static int first_edge[VERTICES + 1];
TNT_SRAM static int targets[MOST_EDGES];
TNT_SRAM static _Alignas(8) bool is_one_way[MOST_EDGES];
TNT_SRAM static uint64_t degrees[VERTICES];
TNT_SRAM static pthread_mutex_t locks[VERTICES];
TNT_SRAM static tnt_barrier_t barrier;

static void make_graph(void) {
  uint64_t random = first_random(0);
  int edges = 0;
  for (int first = 0, end = 0; first < VERTICES; first = end) {
    end = first + 1 + (int)random_below(&random, LARGEST_CLIQUE);
    end = end < VERTICES ? end : VERTICES;
    for (int from = first; from < end; from++) {
      for (int to = first; to < end; to++) {
        targets[edges] = to;
        edges += to != from;
      }
      if (random_below(&random, 2) == 0) {
        targets[edges++] = (int)random_below(&random, VERTICES);
      }
      first_edge[from + 1] = edges;
    }
  }
}

static inline bool has_edge(int from, int to) {
  for (int edge = first_edge[from], end = first_edge[from + 1]; edge < end; edge++) {
    if (targets[edge] == to) {
      return true;
    }
  }
  return false;
}

C64_INLINE void count_share(long id, long threads, void (*increment)(int vertex)) {
  const long last = (id + 1) * VERTICES / threads;
  for (int from = (int)(id * VERTICES / threads); from < last; from++) {
    for (int edge = first_edge[from], end = first_edge[from + 1]; edge < end; edge++) {
      if (!has_edge(targets[edge], from)) {
        increment(targets[edge]);
        is_one_way[edge] = true;
      }
    }
  }
}

static inline void increment_alone(int vertex) {
  degrees[vertex]++;
}

static inline void increment_under_mutex(int vertex) {
  pthread_mutex_lock(&locks[vertex]);
  degrees[vertex]++;
  pthread_mutex_unlock(&locks[vertex]);
}

static inline void increment_under_ssb(int vertex) {
  degrees[vertex] = ssb_wlock_wait(&degrees[vertex]) + 1;
  ssb_unlock(&degrees[vertex]);
}

/* As in the original, making and destroying the locks is part of the work. */
static void with_lock_array(long id, long threads) {
  for (long vertex = id; vertex < VERTICES; vertex += threads) {
    pthread_mutex_init(&locks[vertex], NULL);
  }
  tnt_barrier_wait(&barrier);
  count_share(id, threads, increment_under_mutex);
  tnt_barrier_wait(&barrier);
  for (long vertex = id; vertex < VERTICES; vertex += threads) {
    pthread_mutex_destroy(&locks[vertex]);
  }
}

static void with_ssb(long id, long threads) {
  count_share(id, threads, increment_under_ssb);
}

int main(int count, char** words) {
  require(count == 3, "usage: in_degrees lock_array|ssb THREADS");
  const long threads = number(words[2]);
  make_graph();
  count_share(0, 1, increment_alone);
  const uint64_t expected = checksum(degrees, VERTICES) + checksum(is_one_way, MOST_EDGES / 8);
  memset(degrees, 0, sizeof degrees);
  memset(is_one_way, 0, sizeof is_one_way);
  tnt_barrier_init(&barrier, (int)threads);
  measure(threads, CHOOSE(words[1], "lock_array", "ssb") == 0 ? with_lock_array : with_ssb);
  require(checksum(degrees, VERTICES) + checksum(is_one_way, MOST_EDGES / 8) == expected,
          "a count is wrong");
  return 0;
}
