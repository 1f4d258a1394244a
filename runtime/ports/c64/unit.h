/* What the runtime keeps at the very top of each unit's scratchpad. */
#pragma once

#include "ports/generic/slot.h"

struct unit {
  struct slot_top slot;
  /* Every unit's copy of which barrier has which line, so that waiting reads no shared memory. */
  const tnt_barrier_t* volatile line_owners[C64_MAX_SIGNAL_LINES];
};

_Static_assert(sizeof(struct unit) <= C64_DESCRIPTOR_DEPTH, "the stack begins right below");

C64_INLINE struct unit* unit_at(int number) {
  return (struct unit*)slot_at(number);
}

C64_INLINE struct unit* this_unit(void) {
  return (struct unit*)this_slot();
}
