/* Threads, a mutex and a measured region: 160 threads add up a table in on-chip SRAM. */
#include <stdio.h>
#include <tnt.h>

enum { THREADS = 160, SHARE = 1000 };

TNT_SRAM static long table[THREADS][SHARE];
TNT_SRAM static long total;
TNT_SRAM static tnt_mutex_t mutex;

static void fill(int id, void* unused) {
  (void)unused;
  for (int i = 0; i < SHARE; i++) {
    table[id][i] = (id * SHARE) + i + 1;
  }
}

static void add(int id, void* unused) {
  (void)unused;
  long part = 0;
  for (int i = 0; i < SHARE; i++) {
    part += table[id][i];
  }
  tnt_mutex_lock(&mutex);
  total += part;
  tnt_mutex_unlock(&mutex);
}

int main(void) {
  tnt_parallel(THREADS, fill, NULL);
  tnt_region_begin("sum");
  tnt_parallel(THREADS, add, NULL);
  tnt_region_end("sum");
  printf("1 + 2 + ... + %d = %ld\n", THREADS * SHARE, total);
  return 0;
}
