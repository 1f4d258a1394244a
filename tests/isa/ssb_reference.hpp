// The SSB as a list of transitions, from the prose of Zhu's section 5.6. It has no size limit.
#pragma once

#include "isa/integers.hpp"
#include "isa/ssb_rules.h"

namespace hecaton::test {

/// A word with its entry.
struct SsbWord {
  ssb_entry entry{};
  u64 value = 0;
};

struct SsbRequest {
  unsigned instruction = 0;
  unsigned thread = 0;
  u64 value = 0;
  u64 readers = 0;
};

struct SsbReply {
  i64 status = SSB_FAILED;
  u64 data = 0;

  bool operator==(const SsbReply&) const = default;
};

SsbReply apply_reference(SsbWord& word, const SsbRequest& request);

}  // namespace hecaton::test
