/* Particles in cells, in the manner of Livermore loops 13 (two dimensions) and 14 (one). Each moves
   on its own, and then adds its charge to cells that only the run can tell.
   usage: particles 13|14 sequential|coarse|ssb THREADS PASSES */
#include <math.h>
#include <ssb.h>
#include <sync.h>

#include "../benchmark.h"

enum { SIDE = 64, CELLS = SIDE * SIDE, IN_PLANE = 512, ON_LINE = 2048 };
enum variant { SEQUENTIAL, COARSE, SSB };

TNT_SRAM static struct particle {
  double x;
  double y;
  double vx;
  double vy;
} particles[ON_LINE];

TNT_SRAM static double force_x[CELLS];
TNT_SRAM static double force_y[CELLS];
TNT_SRAM static double drift[2][SIDE];
TNT_SRAM static long shift[2][SIDE];
TNT_SRAM static double charge[CELLS + 1];
TNT_SRAM static sync_lock_t* lock;
TNT_SRAM static long passes;

C64_INLINE void add_under_ssb(long cell, double amount) {
  uint64_t* word = (uint64_t*)&charge[cell];
  charge[cell] = double_of(ssb_wlock_wait(word)) + amount;
  ssb_unlock(word);
}

/* Adds the amounts to the cells from `first` on. */
C64_INLINE void deposit(enum variant variant, sync_locker_t* self, long first,
                        const double* amounts, int count) {
  if (variant == COARSE) {
    sync_acquire(self);
  }
#pragma unroll
  for (int index = 0; index < count; index++) {
    if (variant == SSB) {
      add_under_ssb(first + index, amounts[index]);
    } else {
      charge[first + index] += amounts[index];
    }
  }
  if (variant == COARSE) {
    sync_release(self);
  }
}

/* All loads come before the first store, so that they can overlap. */
C64_INLINE void move_in_plane(enum variant variant, sync_locker_t* self, struct particle* p) {
  const struct particle old = *p;
  const long from = (((long)old.y & (SIDE - 1)) * SIDE) + ((long)old.x & (SIDE - 1));
  const double vx = old.vx + force_x[from];
  const double vy = old.vy + force_y[from];
  const double x = old.x + vx;
  const double y = old.y + vy;
  const long column = (long)x & (SIDE - 1);
  const long row = (long)y & (SIDE - 1);
  const long to = ((row + shift[1][row]) * SIDE) + column + shift[0][column];
  *p = (struct particle){x + drift[0][column], y + drift[1][row], vx, vy};
  deposit(variant, self, to & (CELLS - 1), (const double[]){1}, 1);
}

C64_INLINE void move_on_line(enum variant variant, sync_locker_t* self, struct particle* p) {
  const long from = (long)p->x;
  p->vx += force_x[from] + ((p->x - (double)from) * force_y[from]);
  const double moved = p->x + p->vx + (16 * CELLS);
  const double part = moved - (double)(long)moved;
  const long to = (long)moved & (CELLS - 1);
  p->x = (double)to + part;
  deposit(variant, self, to, (const double[]){1 - part, part}, 2);
}

#define PASSES(name, move, count, variant)             \
  static void name(long id, long threads) {            \
    sync_locker_t self;                                \
    if ((variant) == COARSE) {                         \
      sync_lock_attach(&self, lock, (int)id);          \
    }                                                  \
    const long end = (id + 1) * (count) / threads;     \
    const long first = id * (count) / threads;         \
    for (long left = passes; left > 0; left--) {       \
      for (long index = first; index < end; index++) { \
        move(variant, &self, &particles[index]);       \
      }                                                \
    }                                                  \
  }

PASSES(plane_sequential, move_in_plane, IN_PLANE, SEQUENTIAL)
PASSES(plane_coarse, move_in_plane, IN_PLANE, COARSE)
PASSES(plane_ssb, move_in_plane, IN_PLANE, SSB)
PASSES(line_sequential, move_on_line, ON_LINE, SEQUENTIAL)
PASSES(line_coarse, move_on_line, ON_LINE, COARSE)
PASSES(line_ssb, move_on_line, ON_LINE, SSB)

static void set_up(void) {
  uint64_t random = first_random(0);
  for (long cell = 0; cell < CELLS; cell++) {
    force_x[cell] = (double)(random_below(&random, 200) - 100) / 100;
    force_y[cell] = (double)(random_below(&random, 200) - 100) / 100;
    drift[cell % 2][cell / 2 % SIDE] = (double)random_below(&random, 100) / 100;
    shift[cell % 2][cell / 2 % SIDE] = random_below(&random, 2);
    particles[cell % ON_LINE] = (struct particle){.x = (double)random_below(&random, CELLS),
                                                  .y = (double)random_below(&random, CELLS)};
  }
  memset(charge, 0, sizeof charge);
}

int main(int count, char** words) {
  static work_t* const loops[][3] = {{plane_sequential, plane_coarse, plane_ssb},
                                     {line_sequential, line_coarse, line_ssb}};
  static double expected[CELLS + 1];
  require(count == 5, "usage: particles 13|14 sequential|coarse|ssb THREADS PASSES");
  work_t* const* loop = loops[CHOOSE(words[1], "13", "14")];
  const long threads = number(words[3]);
  passes = number(words[4]);
  lock = allocated(sync_lock_create(&sync_mcs, &(sync_options_t){.threads = (int)threads}));
  set_up();
  loop[SEQUENTIAL](0, 1);
  memcpy(expected, charge, sizeof charge);
  set_up();
  measure(threads, loop[CHOOSE(words[2], "sequential", "coarse", "ssb")]);
  for (long cell = 0; cell <= CELLS; cell++) {
    require(fabs(charge[cell] - expected[cell]) < 1e-9, "a deposit was lost");
  }
  return 0;
}
