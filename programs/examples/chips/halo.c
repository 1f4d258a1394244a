/* Heat in a cube, cut into slabs that trade their faces with SHMEM. Try --set chips=2x2x2: the
   answer is the same on any number of chips that divides SIDE. usage: halo [STEPS] */
#include <shmem.h>
#include <stdio.h>
#include <stdlib.h>
#include <tnt.h>

enum { SIDE = 16 };

typedef long plane_t[SIDE + 2][SIDE + 2];

/* Planes 1 to `depth` are this chip's; 0 and `depth` + 1 are copies of its neighbours'. */
TNT_SRAM static plane_t grids[2][SIDE + 2];
TNT_SRAM static tnt_barrier_t barrier;
TNT_SRAM static int depth;
TNT_SRAM static long steps;

static void send_faces(plane_t* grid) {
  const int me = shmem_my_pe();
  if (me > 0) {
    shmem_putmem_nbi(grid[depth + 1], grid[1], sizeof(plane_t), me - 1);
  }
  if (me < shmem_n_pes() - 1) {
    shmem_putmem_nbi(grid[0], grid[depth], sizeof(plane_t), me + 1);
  }
  shmem_barrier_all();
}

static void relax(int id, void* unused) {
  (void)unused;
  const int y = id + 1;
  for (long step = 0; step < steps; step++) {
    plane_t* old = grids[step % 2];
    plane_t* new = grids[1 - (step % 2)];
    for (int z = 1; z <= depth; z++) {
      for (int x = 1; x <= SIDE; x++) {
        new[z][y][x] = (old[z - 1][y][x] + old[z + 1][y][x] + old[z][y - 1][x] + old[z][y + 1][x] +
                        old[z][y][x - 1] + old[z][y][x + 1]) /
                       6;
      }
    }
    if (tnt_barrier_elect(&barrier)) {
      send_faces(new);
    }
    tnt_barrier_wait(&barrier);
  }
}

int main(int count, char** words) {
  static long heat;
  static long work[SHMEM_REDUCE_MIN_WRKDATA_SIZE];
  static long sync[SHMEM_REDUCE_SYNC_SIZE];
  shmem_init();
  steps = count > 1 ? strtol(words[1], NULL, 10) : 20;
  depth = SIDE / shmem_n_pes();
  if (shmem_my_pe() == 0) {
    grids[0][0][SIDE / 2][SIDE / 2] = grids[1][0][SIDE / 2][SIDE / 2] = 1000000000000;
  }
  tnt_barrier_init(&barrier, SIDE);
  tnt_parallel(SIDE, relax, NULL);

  for (int z = 1; z <= depth; z++) {
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
      heat += grids[steps % 2][z][1 + (cell / SIDE)][1 + (cell % SIDE)];
    }
  }
  shmem_long_sum_to_all(&heat, &heat, 1, 0, 0, shmem_n_pes(), work, sync);
  if (shmem_my_pe() == 0) {
    printf("the cube holds %ld\n", heat);
  }
  shmem_finalize();
  return 0;
}
