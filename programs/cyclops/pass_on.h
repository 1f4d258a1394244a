#pragma once

#include <ssb.h>

#include "../benchmark.h"

/* For a reader in ssb_read2_wait. Stores to SRAM stay in order, so this needs no fence. */
C64_INLINE void pass_on(uint64_t* word, double value) {
  const long status = ssb_write2(word, bits_of(value));
  require(status != SSB_FAILED, "a word was full");
  if (status != SSB_OK) {
    c64_wake((int)status - 1);
  }
}
