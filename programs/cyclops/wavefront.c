/* Each element of a square needs those to its left, above, and above left. With barriers a thread
   has a band of rows, cut into 1, 2 or 4 blocks for each thread; with the SSB the rows go to the
   threads in turn. usage: wavefront sequential|barriers_1|barriers_2|barriers_4|ssb THREADS SIDE */
#include "pass_on.h"

enum { BLOCK = 8 };

/* Row 0 and the first BLOCK columns are given. */
TNT_SRAM static double* matrix;
TNT_SRAM static long side;
/* As a literal it would be loaded again for every block. */
TNT_SRAM static volatile double shared_weight = 0.3333;
TNT_SRAM static long blocks_each;
TNT_SRAM static tnt_barrier_t barrier;

/* Returns the first result, and stores only the others. `over` is the element above the first. */
C64_INLINE double make_block(double* here, const double* above, long width, double over,
                             double weight) {
  double inputs[BLOCK + 1] = {above[-1], over};
#pragma unroll
  for (long i = 1; i < width; i++) {
    inputs[i + 1] = above[i];
  }
  const double first = (here[-1] + (inputs[0] + inputs[1])) * weight;
  double left = first;
#pragma unroll
  for (long i = 1; i < width; i++) {
    left = (left + (inputs[i] + inputs[i + 1])) * weight;
    here[i] = left;
  }
  return first;
}

C64_INLINE void make_part(double* here, long pitch, long columns, long width, double weight) {
  for (const double* end = here + columns; here < end; here += width) {
    here[0] = make_block(here, here - pitch, width, here[-pitch], weight);
  }
}

static void make_rectangle(double* corner, long pitch, long rows, long columns, double weight) {
  for (; rows > 0; rows--, corner += pitch) {
    if (columns % BLOCK == 0) {
      make_part(corner, pitch, columns, BLOCK, weight);
    } else if (columns % 4 == 0) {
      make_part(corner, pitch, columns, 4, weight);
    } else if (columns % 2 == 0) {
      make_part(corner, pitch, columns, 2, weight);
    } else {
      make_part(corner, pitch, columns, 1, weight);
    }
  }
}

static void sequential(long id, long threads) {
  (void)id;
  (void)threads;
  make_rectangle(matrix + side + (2L * BLOCK), side + BLOCK, side, side, shared_weight);
}

static void with_barriers(long id, long threads) {
  const double weight = shared_weight;
  const long pitch = side + BLOCK;
  const long rows = side / threads;
  const long blocks = blocks_each * threads;
  const long columns = side / blocks;
  double* band = matrix + ((1 + (id * rows)) * pitch) + BLOCK;
  for (long block = -id; block < blocks + threads - 1 - id; block++) {
    if (block >= 0 && block < blocks) {
      make_rectangle(band + (block * columns), pitch, rows, columns, weight);
    }
    tnt_barrier_wait(&barrier);
  }
}

/* The first element of a block is written last, and stands for all eight. */
static void with_ssb(long id, long threads) {
  const double weight = shared_weight;
  const long last = side;
  const long pitch = last + BLOCK;
  for (long row = 1 + id; row <= last; row += threads) {
    double* here = matrix + (row * pitch) + BLOCK;
    for (const double* end = here + last; here < end; here += BLOCK) {
      double* above = here - pitch;
      const double over = row > 1 ? double_of(ssb_read2_wait((uint64_t*)above)) : *above;
      const double first = make_block(here, above, BLOCK, over, weight);
      if (row < last) {
        pass_on((uint64_t*)here, first);
      } else {
        *here = first;
      }
    }
  }
}

static void set_up(long count) {
  for (long index = 0; index < count; index++) {
    matrix[index] = (double)(index & 15);
  }
}

int main(int count, char** words) {
  static work_t* const variants[] = {sequential, with_barriers, with_barriers, with_barriers,
                                     with_ssb};
  require(count == 4, "usage: wavefront VARIANT THREADS SIDE");
  const int variant =
      CHOOSE(words[1], "sequential", "barriers_1", "barriers_2", "barriers_4", "ssb");
  const long threads = number(words[2]);
  side = number(words[3]);
  blocks_each = variants[variant] == with_barriers ? 1L << (variant - 1) : 1;
  require(side % BLOCK == 0 && threads > 0 && side % (blocks_each * threads) == 0,
          "the blocks must divide the side");
  const long elements = (side + 1) * (side + BLOCK);
  const uintptr_t room = (uintptr_t)allocated(tnt_sram_alloc((size_t)(elements + BLOCK) * 8));
  matrix = (double*)(room + (-room % 64));
  set_up(elements);
  sequential(0, 1);
  const uint64_t expected = checksum(matrix, elements);
  set_up(elements);
  tnt_barrier_init(&barrier, (int)threads);
  measure(threads, variants[variant]);
  require(checksum(matrix, elements) == expected, "a value is wrong");
  return 0;
}
