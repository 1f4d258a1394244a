/* Who the PEs are, and where their objects lie. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "libc/fail.h"
#include "libc/heap.h"
#include "libc/system_call.h"
#include "shmem/state.h"

/* The program's arguments are at the end of DRAM. */
enum { ROOM_FOR_ARGUMENTS = 4 << 20, PAGE_BYTES = 4096, LINE_BYTES = 64 };

TNT_SRAM struct chip_state __shmem_chip;

__attribute__((constructor(101))) static void open_chip(void) {
  const size_t half = c64_read_special(C64_DRAM_LIMIT) / 2;
  const int pes = tnt_spmd_threads();
  const uintptr_t heap = C64_DRAM_BASE + half;
  const size_t pages = half > ROOM_FOR_ARGUMENTS ? (half - ROOM_FOR_ARGUMENTS) / PAGE_BYTES : 0;
  if ((uintptr_t)sbrk(0) > heap || pages < 2 * (size_t)pes) {
    __fail("SHMEM: DRAM has no room for the symmetric heap");
  }
  __heap_ceiling = (long)heap;
  /* The odd line keeps the PEs' copies of one object in different banks. */
  const size_t part_bytes = (((pages / (size_t)pes) - 1) * PAGE_BYTES) + LINE_BYTES;
  __shmem_chip = (struct chip_state){.pes = pes, .heap = heap, .part_bytes = part_bytes};
  if (pes > 1) {
    tnt_barrier_init(&__shmem_chip.barrier, pes);
  }
}

void shmem_init(void) {
  struct pe_state* pe = this_pe();
  if (pe->arena.begin == NULL) {
    __arena_init(&pe->arena, pe + 1, __shmem_chip.part_bytes - sizeof *pe);
  }
  shmem_barrier_all();
}

void shmem_query_thread(int* provided) {
  *provided = __shmem_chip.pes > 1 ? SHMEM_THREAD_FUNNELED : SHMEM_THREAD_MULTIPLE;
}

int shmem_init_thread(int requested, int* provided) {
  (void)requested;
  shmem_init();
  shmem_query_thread(provided);
  return 0;
}

void shmem_finalize(void) {
  shmem_barrier_all();
}

void shmem_global_exit(int status) {
  fflush(NULL);
  system_call(HECATON_CALL_EXIT_ALL_CHIPS, status, 0, 0);
  __builtin_trap();
}

int shmem_my_pe(void) {
  return (cnet_chip() * __shmem_chip.pes) + rank_on_chip();
}

int shmem_n_pes(void) {
  return cnet_chips() * __shmem_chip.pes;
}

int shmem_pe_accessible(int pe) {
  return pe >= 0 && pe < shmem_n_pes();
}

static bool is_in_heap(uintptr_t address) {
  return address >= __shmem_chip.heap && address < C64_SLOTS_BASE;
}

int shmem_addr_accessible(const void* address, int pe) {
  extern char _end[];
  const uintptr_t at = (uintptr_t)address;
  return shmem_pe_accessible(pe) && at >= C64_SRAM_BASE &&
         (at < (uintptr_t)_end || is_in_heap(at) || (at >= C64_SLOTS_BASE && __shmem_chip.pes > 1));
}

struct remote __shmem_locate(const volatile void* object, int pe) {
  const int pes = __shmem_chip.pes;
  uintptr_t address = (uintptr_t)object;
  if (pes == 1) {
    if (c64_read_special(C64_UNIT) != 0) {
      __shmem_chip.has_many_senders = true;
    }
    return (struct remote){pe, (char*)address};
  }
  const int chip = pe < 0 ? pe : pe / pes;
  const uintptr_t further = (uintptr_t)(pe - (chip * pes) - rank_on_chip());
  if (address >= C64_SLOTS_BASE) {
    address += further << C64_SLOT_BITS;
  } else if (is_in_heap(address)) {
    address += further * __shmem_chip.part_bytes;
  }
  return (struct remote){chip, (char*)address};
}

void __shmem_require_own(const volatile void* object) {
  if (__shmem_chip.pes > 1 && (uintptr_t)object < __shmem_chip.heap) {
    __fail(
        "SHMEM: in SPMD mode the PEs of a chip share its static variables; use shmem_malloc or "
        "TNT_SCRATCHPAD for a lock and for what a collective writes");
  }
}

void* shmem_ptr(const void* address, int pe) {
  const struct remote remote = __shmem_locate(address, pe);
  if (remote.chip != cnet_chip()) {
    return NULL;
  }
  if (!__shmem_chip.has_given_pointers) {
    __shmem_chip.has_given_pointers = true;
    for (int unit = 0; unit < tnt_hardware_threads(); unit++) {
      c64_wake(unit);
    }
  }
  return remote.address;
}

/* A plain store wakes nobody. */
void __shmem_doze(void) {
  if (__shmem_chip.has_given_pointers) {
    c64_sleep_for(POLL_CYCLES);
  } else {
    c64_sleep();
  }
}

void shmem_info_get_version(int* major, int* minor) {
  *major = SHMEM_MAJOR_VERSION;
  *minor = SHMEM_MINOR_VERSION;
}

void shmem_info_get_name(char* name) {
  memcpy(name, SHMEM_VENDOR_STRING, sizeof SHMEM_VENDOR_STRING);
}
