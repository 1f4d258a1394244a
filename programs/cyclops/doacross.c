/* Loops in which row i needs row i - distance, dealt to the threads in turn. Zhu does not print his
   six, so these have only their shapes: K1 to K3 make one value, with little work, and K4 to K6 a
   row of them. Flags guard whole rows, and the SSB each value.
   usage: doacross K1..K6 sequential|flags|ssb THREADS ROWS */
#include <ssb.h>

#include "../benchmark.h"

enum variant { SEQUENTIAL, FLAGS, SSB };

struct shape {
  long distance;
  long width;
  long operations;
};

TNT_SRAM static struct shape chosen;
TNT_SRAM static long rows;
TNT_SRAM static double* values;
TNT_SRAM static volatile long* done;

/* `status` is that of the last write. It is tested at the next, so that nothing waits for it. */
C64_INLINE void make_row(enum variant variant, struct shape shape, double* row, bool follows,
                         bool leads, long* status) {
  for (long column = 0; column < shape.width; column++) {
    double* source = &row[column - (shape.distance * shape.width)];
    double value =
        variant == SSB && follows ? double_of(ssb_read1_wait((uint64_t*)source)) : *source;
    for (long left = shape.operations; left > 0; left--) {
      value = (value * 0.999) + 1;
    }
    if (variant == SSB && leads) {
      require(*status == SSB_OK, "a word was full");
      *status = ssb_write1((uint64_t*)&row[column], bits_of(value));
    } else {
      row[column] = value;
    }
  }
}

/* The first rows are given. */
C64_INLINE void make_rows(enum variant variant, long id, long threads) {
  const struct shape shape = chosen;
  const long end = rows;
  double* all = values;
  volatile long* flags = done;
  long status = SSB_OK;
  for (long row = shape.distance + id; row < end; row += threads) {
    const bool follows = row >= 2 * shape.distance;
    while (variant == FLAGS && follows && !flags[row - shape.distance]) {
    }
    __asm__ volatile("" : : : "memory");
    make_row(variant, shape, &all[row * shape.width], follows, row + shape.distance < end, &status);
    __asm__ volatile("" : : : "memory");
    if (variant == FLAGS) {
      flags[row] = true;
    }
  }
  require(status == SSB_OK, "a word was full");
}

static void sequential(long id, long threads) {
  make_rows(SEQUENTIAL, id, threads);
}

static void with_flags(long id, long threads) {
  make_rows(FLAGS, id, threads);
}

static void with_ssb(long id, long threads) {
  make_rows(SSB, id, threads);
}

static void set_up(void) {
  for (long index = 0; index < rows * chosen.width; index++) {
    values[index] = (double)index;
    done[index / chosen.width] = false;
  }
}

int main(int count, char** words) {
  static const struct shape shapes[] = {{8, 1, 1},  {16, 1, 2}, {8, 1, 4},
                                        {8, 16, 4}, {8, 32, 2}, {8, 24, 8}};
  static work_t* const variants[] = {sequential, with_flags, with_ssb};
  require(count == 5, "usage: doacross K1..K6 sequential|flags|ssb THREADS ROWS");
  chosen = shapes[CHOOSE(words[1], "K1", "K2", "K3", "K4", "K5", "K6")];
  rows = number(words[4]);
  values = allocated(tnt_sram_alloc((size_t)(rows * chosen.width) * sizeof *values));
  done = allocated(tnt_sram_alloc((size_t)rows * sizeof *done));
  set_up();
  sequential(0, 1);
  const uint64_t expected = checksum(values, rows * chosen.width);
  set_up();
  measure(number(words[3]), variants[CHOOSE(words[2], "sequential", "flags", "ssb")]);
  require(checksum(values, rows * chosen.width) == expected, "a value is wrong");
  return 0;
}
