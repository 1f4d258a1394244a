/* The synchronization library: the same work under three locks. The summary compares them. */
#include <stdio.h>
#include <sync.h>
#include <tnt.h>

enum { THREADS = 64, ROUNDS = 100 };

TNT_SRAM static long count;

static void increment(int id, void* lock) {
  sync_locker_t self;
  sync_lock_attach(&self, lock, id);
  for (int round = 0; round < ROUNDS; round++) {
    sync_acquire(&self);
    count++;
    sync_release(&self);
  }
}

static void measure(const sync_lock_kind_t* kind) {
  sync_lock_t* lock = sync_lock_create(kind, &(sync_options_t){.threads = THREADS});
  tnt_region_begin(sync_lock_name(kind));
  tnt_parallel(THREADS, increment, lock);
  tnt_region_end(sync_lock_name(kind));
  sync_lock_destroy(lock);
}

int main(void) {
  measure(&sync_tas);
  measure(&sync_ticket_proportional);
  measure(&sync_mcs);
  printf("counted to %ld\n", count);
  return 0;
}
