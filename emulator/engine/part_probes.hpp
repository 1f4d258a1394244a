#pragma once

#include "emulator/engine/probes.hpp"

namespace hecaton {

/// The probes of one part of a machine, which may run on a host thread of its own. Events still go
/// straight to their subscribers, so with any of those all parts must run on one host thread.
class PartProbes {
public:
  explicit PartProbes(const Probes& whole) : whole_(whole) {
    if (whole.mixes != nullptr) {
      mixes_.emplace(whole.mixes);
    }
  }

  Probes probes() {
    return {mixes_ ? &*mixes_ : nullptr, whole_.hot_words != nullptr ? &hot_words_ : nullptr,
            whole_.events};
  }

  /// After the run.
  void hand_over() {
    if (whole_.hot_words != nullptr) {
      whole_.hot_words->add(hot_words_);
    }
  }

private:
  Probes whole_;
  std::optional<ThreadMixes> mixes_;
  HotWords hot_words_;
};

}  // namespace hecaton
