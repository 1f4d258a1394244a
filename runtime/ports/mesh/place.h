/* Where a thread lives. One block of its node holds its stack, this, and its thread-local data. */
#pragma once

#include "port.h"
#include "tnt/thread.h"

enum { FRAME_WORDS = 32, SP = 29, A0 = 4 };

struct place {
  /* Mamba's activation frame. The comparison system saves a thread in the same form. */
  volatile uint64_t frame[FRAME_WORDS];
  /* For the comparison system's scheduler, which runtime/ports/mips64/switch.S knows. */
  uintptr_t next_pc;
  uintptr_t stack_limit;
  long id;
  struct place* next;
  uint64_t deadline;
  void* event;

  struct tnt_thread thread;
  void* block;
  struct place* next_released;
  /* Set by the last store of a thread that has ended. */
  volatile long gone;
  struct own_block* own_blocks;
};

_Static_assert(offsetof(struct place, thread) == MESH_DESCRIPTOR_OFFSET,
               "the emulator looks there");
_Static_assert(sizeof(struct place) <= MESH_TLS_OFFSET, "thread-local data come right behind");

MESH_INLINE struct place* this_place(void) {
  uintptr_t pointer;
  __asm__ volatile("rdhwr %0, $29" : "=r"(pointer));
  return (struct place*)(pointer - MESH_THREAD_POINTER_OFFSET);
}

MESH_INLINE struct place* place_of(struct tnt_thread* thread) {
  return (struct place*)((char*)thread - offsetof(struct place, thread));
}

/* The first MiB of each node is the runtime's: the heap's books, then the scheduler's. */
enum { NODE_HEAP = 0, NODE_SCHEDULER = 256, NODE_RESERVED = 1 << 20 };

/* Where every thread but the first begins. */
void __mesh_thread_entry(void);

/* Each machine's own start-up, on the first thread. */
void __mesh_adopt_first_thread(struct place* place);
