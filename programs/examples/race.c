/* A race that few runs show: two clerks sell the last seat. docs/debugging.md hunts it down. */
#include <assert.h>
#include <stdio.h>
#include <tnt.h>

TNT_SRAM static volatile long seats = 1;

static void sell(int id, void* unused) {
  (void)unused;
  tnt_sleep(id == 0 ? 150 : 0);
  if (seats > 0) {
    seats = seats - 1;
  }
}

int main(void) {
  tnt_parallel(2, sell, NULL);
  assert(seats == 0);
  puts("sold out");
  return 0;
}
