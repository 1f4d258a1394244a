#pragma once

#include <optional>

#include "emulator/engine/probes.hpp"

namespace hecaton {

/// The probes of one part of a machine, which numbers its threads from 0 and may run on a host
/// thread of its own. An observer is still called directly, and so needs all parts on one.
class PartProbes final : Observer {
public:
  PartProbes(const Probes& whole, u32 first_thread) : whole_(whole), first_(first_thread) {
    if (whole.mixes != nullptr) {
      mixes_.emplace(*whole.mixes, first_thread);
    }
  }

  Probes probes() {
    return {mixes_ ? &*mixes_ : nullptr, whole_.hot_words != nullptr ? &hot_words_ : nullptr,
            whole_.observer != nullptr ? static_cast<Observer*>(this) : nullptr};
  }

  /// After the run.
  void hand_over() {
    if (whole_.hot_words != nullptr) {
      whole_.hot_words->add(hot_words_);
    }
  }

private:
  template <class Report>
  [[nodiscard]] Report renumbered(Report report) const {
    report.origin.thread += first_;
    return report;
  }

  void issuing(u32 thread, const isa::Registers& registers, Cycle cycle) override {
    whole_.observer->issuing(first_ + thread, registers, cycle);
  }
  void retired(const Retirement& retirement) override {
    whole_.observer->retired(renumbered(retirement));
  }
  void completed(const Completion& completion) override {
    whole_.observer->completed(renumbered(completion));
  }
  void contended(const Origin& origin, u64 count) override {
    whole_.observer->contended({first_ + origin.thread, origin.pc, origin.serial}, count);
  }
  void rested(u32 thread, Rest rest, Cycle cycle) override {
    whole_.observer->rested(first_ + thread, rest, cycle);
  }
  void woke(u32 waker, u32 sleeper, Cycle cycle) override {
    whole_.observer->woke(first_ + waker, first_ + sleeper, cycle);
  }

  Probes whole_;
  u32 first_;
  std::optional<ThreadMixes> mixes_;
  HotWords hot_words_;
};

}  // namespace hecaton
