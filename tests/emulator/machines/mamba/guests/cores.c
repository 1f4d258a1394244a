#include <mesh.h>
#include <stdatomic.h>
#include <tnt.h>

#include "tests/support/case.h"

static atomic_long started;

static void* spin(void* unused) {
  started++;
  for (;;) {
    __asm__ volatile(".rept 98; nop; .endr");
  }
  return unused;
}

static void start_spinners(void) {
  for (long count = 1; count < parameter(0); count++) {
    tnt_thread_t thread;
    CHECK(tnt_create_on(&thread, 0, spin, NULL) == 0);
  }
}

CASE(spin_for_ever) {
  start_spinners();
  spin(NULL);
}

CASE(hundred_passes) {
  start_spinners();
  uint64_t begin = 0;
  uint64_t end = 0;
  for (volatile int round = 0; round < 20; round++) {
    __asm__ volatile("mfspr %0, 0; .rept 99; nop; .endr; mfspr %1, 0" : "=r"(begin), "=r"(end));
  }
  printf("%lu ", end - begin);
}

CASE(profiling) {
  static volatile uint64_t lines[3][4] __attribute__((aligned(32)));
  extern const char profiled[];
  mesh_profile_region(1, profiled, profiled + 8);
  mesh_profile_pause();
  mesh_profile_reset();
  __asm__ volatile("mtspr %1, %2; profiled: ld $8, 0(%0); ld $9, 8(%0); sd $0, 32(%0); mtspr $0, %2"
                   :
                   : "r"(lines), "r"(MESH_PROFILE_RUN), "i"(MESH_PROFILE)
                   : "$8", "$9", "memory");
  lines[2][0] = 1;
  const uint64_t stalls =
      mesh_read_special(MESH_PRESENCE_STALLS) + mesh_read_special(MESH_BLOCKED_STALLS);
  CHECK(mesh_read_special(MESH_STEPS) == 4 + stalls);
  CHECK(mesh_read_special(MESH_REGION_STEPS + 1) >= 2 && mesh_read_special(MESH_REGION_STEPS) == 0);
  CHECK(mesh_read_special(MESH_DATA_READS) == 2 && mesh_read_special(MESH_DATA_READ_MISSES) == 1);
  CHECK(mesh_read_special(MESH_DATA_WRITES) == 1 && mesh_read_special(MESH_DATA_WRITE_MISSES) == 1);
  mesh_profile_reset();
  CHECK(mesh_read_special(MESH_STEPS) == 0);
}
