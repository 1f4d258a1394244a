/* Starting and ending activation frames. */
#include "ports/mesh/place.h"

void __mesh_adopt_first_thread(struct place* place) {
  (void)place;
}

void __port_start_thread(struct tnt_thread* thread) {
  volatile uint64_t* pc = &place_of(thread)->frame[MAMBA_FRAME_PC];
  mamba_prepare(pc);
  mamba_sda(pc, (uintptr_t)__mesh_thread_entry);
}

/* After `detach` the frame is no longer the thread's, and one store can say so. */
void __mesh_stop_thread(void) {
  __asm__ volatile("detach; sd %0, 0(%1); b ." : : "r"(1), "r"(&this_place()->gone) : "memory");
  __builtin_unreachable();
}
