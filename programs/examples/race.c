/* A race that few runs show: two clerks sell the last seat. docs/debugging.md hunts it down. */
#include <assert.h>
#include <stdio.h>
#include <tnt.h>

TNT_SRAM static volatile long seats = 1;
TNT_SRAM static tnt_barrier_t opening;

static void sell(int id, void* unused) {
  (void)unused;
  /* A customer comes at a moment that depends on when the clerk got to work. */
  const uint64_t lull = tnt_cycles() % 16 * 100;
  tnt_barrier_wait(&opening);
  tnt_sleep(id == 0 ? 800 : lull);
  if (seats > 0) {
    tnt_sleep(100); /* the customer pays */
    seats = seats - 1;
  }
}

int main(void) {
  tnt_barrier_init(&opening, 2);
  tnt_parallel(2, sell, NULL);
  assert(seats == 0);
  puts("sold out");
  return 0;
}
