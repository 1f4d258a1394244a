#include <omp.h>
#include <tnt.h>

#include "tests/support/case.h"

enum { THREADS = 6 };

static long fibonacci(int n) {
  if (n < 2) {
    return n;
  }
  long first = 0;
  long second = 0;
#pragma omp task shared(first) final(n < 4)
  first = fibonacci(n - 1);
#pragma omp task shared(second) untied if (n % 3 != 0)
  {
#pragma omp taskyield
    second = fibonacci(n - 2);
  }
#pragma omp taskwait
  return first + second;
}

CASE(recursion) {
#pragma omp parallel num_threads(THREADS)
#pragma omp single
  CHECK(fibonacci(12) == 144);
  CHECK(fibonacci(7) == 13);
}

CASE(spreading) {
  long workers = 0;
#pragma omp parallel num_threads(THREADS)
#pragma omp single
  for (int index = 0; index < 60; index++) {
#pragma omp task
    {
      tnt_sleep(100000);
#pragma omp atomic
      workers |= 1L << omp_get_thread_num();
    }
  }
  CHECK(workers == (1 << THREADS) - 1);
}

CASE(groups) {
#pragma omp parallel num_threads(THREADS)
  {
    int leaves = 0;
#pragma omp taskgroup
    for (int index = 0; index < 4; index++) {
#pragma omp task shared(leaves)
#pragma omp taskloop nogroup grainsize(2) shared(leaves)
      for (int leaf = 0; leaf < 7; leaf++) {
#pragma omp atomic
        leaves += leaf;
      }
    }
    const volatile unsigned none = 0;
#pragma omp taskloop grainsize(4) shared(leaves)
    for (unsigned leaf = 0; leaf < none; leaf++) {
      leaves++;
    }
    CHECK(leaves == 4 * 21);
  }
}

/* Each cell counts the paths from the corner, so the last is 2n choose n. */
CASE(dependences) {
  enum { SIDE = 12 };
  static long paths[SIDE + 1][SIDE + 1] = {{0, 1}};
#pragma omp parallel num_threads(THREADS)
#pragma omp single
  {
    for (int y = 1; y <= SIDE; y++) {
      for (int x = 1; x <= SIDE; x++) {
#pragma omp task depend(in : paths[y - 1][x], paths[y][x - 1]) depend(out : paths[y][x]) if (x != 5)
        paths[y][x] = paths[y - 1][x] + paths[y][x - 1];
      }
    }
#pragma omp taskwait depend(in : paths[SIDE][SIDE])
    CHECK(paths[SIDE][SIDE] == 705432);
  }
}
