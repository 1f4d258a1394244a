/* Jacobi's method on a line. Between steps the threads meet at barriers, or only trade their ends
   with their neighbours. usage: laplace sequential|barriers|ssb THREADS SIZE STEPS */
#include "pass_on.h"

enum { MOST_POINTS = 1 << 14, MOST_THREADS = 160 };

TNT_SRAM static double x[MOST_POINTS + 2];
TNT_SRAM static double next[MOST_POINTS + 2];
TNT_SRAM static double b[MOST_POINTS + 2];
TNT_SRAM static tnt_barrier_t barrier;
TNT_SRAM static long size;
TNT_SRAM static long steps;

/* What a thread's neighbours send it. One can be a step ahead, so the steps take turns. */
TNT_SRAM static struct {
  _Alignas(64) uint64_t left[2];
  uint64_t right[2];
} ends[MOST_THREADS];

/* Points `first` to `last`, between the values `left` and `right`. */
C64_INLINE void relax(long first, long last, double left, double right) {
  double here = x[first];
  for (long j = first; j < last; j++) {
    const double ahead = x[j + 1];
    next[j] = 0.5 * (left + ahead + b[j]);
    left = here;
    here = ahead;
  }
  next[last] = 0.5 * (left + right + b[last]);
}

C64_INLINE void copy_back(long first, long last) {
  for (long j = first; j <= last; j++) {
    ((volatile double*)x)[j] = next[j];
  }
}

C64_INLINE void with_shared_ends(long id, long threads, bool meets) {
  const long first = 1 + (id * size / threads);
  const long last = (id + 1) * size / threads;
  for (long left = steps; left > 0; left--) {
    relax(first, last, x[first - 1], x[last + 1]);
    if (meets) {
      tnt_barrier_wait(&barrier);
    }
    copy_back(first, last);
    if (meets) {
      tnt_barrier_wait(&barrier);
    }
  }
}

static void sequential(long id, long threads) {
  with_shared_ends(id, threads, false);
}

static void with_barriers(long id, long threads) {
  with_shared_ends(id, threads, true);
}

static void with_ssb(long id, long threads) {
  const long first = 1 + (id * size / threads);
  const long last = (id + 1) * size / threads;
  for (long left = steps; left > 0; left--) {
    const long turn = left & 1;
    if (id > 0) {
      pass_on(&ends[id - 1].right[turn], x[first]);
    }
    if (id < threads - 1) {
      pass_on(&ends[id + 1].left[turn], x[last]);
    }
    const double before = id > 0 ? double_of(ssb_read2_wait(&ends[id].left[turn])) : x[0];
    const double after =
        id < threads - 1 ? double_of(ssb_read2_wait(&ends[id].right[turn])) : x[last + 1];
    relax(first, last, before, after);
    copy_back(first, last);
  }
}

static void set_up(void) {
  for (long j = 0; j <= size + 1; j++) {
    x[j] = (double)(j % 17);
    b[j] = (double)(j % 5) / 100;
  }
}

int main(int count, char** words) {
  static work_t* const variants[] = {sequential, with_barriers, with_ssb};
  require(count == 5, "usage: laplace sequential|barriers|ssb THREADS SIZE STEPS");
  const long threads = number(words[2]);
  size = number(words[3]);
  steps = number(words[4]);
  require(threads <= size && size <= MOST_POINTS, "the size does not fit");
  set_up();
  sequential(0, 1);
  const uint64_t expected = checksum(x, size + 2);
  set_up();
  tnt_barrier_init(&barrier, (int)threads);
  measure(threads, variants[CHOOSE(words[1], "sequential", "barriers", "ssb")]);
  require(checksum(x, size + 2) == expected, "a value is wrong");
  return 0;
}
