/* Livermore loop 6, in which W[i] needs every earlier W, in chunks of four. A full matrix of
   coefficients would not fit the chip, so its rows overlap.
   usage: recurrence sequential|barriers|ssb THREADS SIZE */
#include <ssb.h>

#include "../benchmark.h"

enum { MOST = 5120, CHUNK = 4 };

/* Early readers keep their queue in a word of W, so its first values are apart. */
TNT_SRAM static double given[MOST];
TNT_SRAM static double w[MOST];
TNT_SRAM static double coefficients[2 * MOST];
TNT_SRAM static tnt_barrier_t barrier;
TNT_SRAM static long size;

/* What W[k] contributes to W[i] is multiplied by this at index i. */
C64_INLINE const double* row_of(long k) {
  return &coefficients[k * 37 % 4096];
}

/* Adds the terms of W[from] up to W[to] to the sums of the chunk at `first`. */
C64_INLINE void add_terms(double* sums, long first, long from, long to) {
  for (long k = from; k < to; k++) {
    const double* row = row_of(k) + first;
    const double known = w[k];
#pragma unroll
    for (int i = 0; i < CHUNK; i++) {
      sums[i] += row[i] * known;
    }
  }
}

/* It does not store the last. */
C64_INLINE void finish_chunk(double* sums, long first) {
#pragma unroll
  for (int k = 0; k < CHUNK; k++) {
#pragma unroll
    for (int i = k + 1; i < CHUNK; i++) {
      sums[i] += row_of(first + k)[first + i] * sums[k];
    }
    if (k < CHUNK - 1) {
      w[first + k] = sums[k];
    }
  }
}

/* Chunks go to the threads in turn. Of those since a thread's last, it waits for the final word. */
C64_INLINE void by_chunks(long id, long threads, bool synchronizes) {
  const long end = size;
  const long others = (threads - 1) * CHUNK;
  for (long first = id * CHUNK; first < end; first += threads * CHUNK) {
    double sums[CHUNK] = {given[first], given[first + 1], given[first + 2], given[first + 3]};
    const long known = first > others ? first - others : 0;
    add_terms(sums, first, 0, known);
    for (long k = known; synchronizes && k < first; k += CHUNK) {
      ssb_read_many_wait((uint64_t*)&w[k + CHUNK - 1]);
      add_terms(sums, first, k, k + CHUNK);
    }
    finish_chunk(sums, first);
    const long later = end - first - CHUNK;
    const long readers = (later < others ? later : others) / CHUNK;
    if (synchronizes && readers > 0) {
      ssb_write_many_wait((uint64_t*)&w[first + CHUNK - 1], bits_of(sums[CHUNK - 1]), readers);
    } else {
      w[first + CHUNK - 1] = sums[CHUNK - 1];
    }
  }
}

static void sequential(long id, long threads) {
  (void)threads;
  by_chunks(id, 1, false);
}

static void with_ssb(long id, long threads) {
  by_chunks(id, threads, true);
}

/* The loop turned round: each W in turn is added to all later ones, which the threads share. */
static void with_barriers(long id, long threads) {
  const long end = size;
  for (long k = 0; k < end - 1; k++) {
    const double* row = row_of(k);
    const double known = w[k];
    long first = k + 1 + (id * CHUNK);
    for (; first + CHUNK <= end; first += threads * CHUNK) {
      double sums[CHUNK];
#pragma unroll
      for (int i = 0; i < CHUNK; i++) {
        sums[i] = w[first + i];
        sums[i] += row[first + i] * known;
      }
      memcpy(&w[first], sums, sizeof sums);
    }
    for (; first < end; first++) {
      w[first] += row[first] * known;
    }
    tnt_barrier_wait(&barrier);
  }
}

static void set_up(void) {
  for (long index = 0; index < 2L * MOST; index++) {
    coefficients[index] = (double)(index % 101) * 1e-6;
    given[index / 2] = w[index / 2] = (double)(index % 7);
  }
}

int main(int count, char** words) {
  static work_t* const variants[] = {sequential, with_barriers, with_ssb};
  require(count == 4, "usage: recurrence sequential|barriers|ssb THREADS SIZE");
  const long threads = number(words[2]);
  size = number(words[3]);
  require(size <= MOST && size % CHUNK == 0, "the size is a multiple of 4, up to 5120");
  set_up();
  sequential(0, 1);
  const uint64_t expected = checksum(w, size);
  set_up();
  tnt_barrier_init(&barrier, (int)threads);
  measure(threads, variants[CHOOSE(words[1], "sequential", "barriers", "ssb")]);
  require(checksum(w, size) == expected, "a value is wrong");
  return 0;
}
