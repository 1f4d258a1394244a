#pragma once

#include <array>

#include "emulator/machines/mamba/config.hpp"
#include "emulator/machines/mamba/thread.hpp"

namespace hecaton::mamba {

/// The context FIFO: who enters the pipeline next.
class Rotation {
public:
  struct Turn {
    Context* context = nullptr;
    Cycle ready_at = 0;
  };

  [[nodiscard]] bool empty() const { return head_ == tail_; }
  [[nodiscard]] u32 size() const { return tail_ - head_; }
  [[nodiscard]] const Turn& front() const { return turns_[head_ % most_contexts]; }
  [[nodiscard]] Turn& operator[](u32 place) { return turns_[(head_ + place) % most_contexts]; }
  [[nodiscard]] const Turn& operator[](u32 place) const {
    return turns_[(head_ + place) % most_contexts];
  }

  void pop() { ++head_; }
  void push(Context& context, Cycle ready_at) {
    turns_[tail_++ % most_contexts] = {&context, ready_at};
  }

private:
  u32 head_ = 0;
  u32 tail_ = 0;
  std::array<Turn, most_contexts> turns_;
};

}  // namespace hecaton::mamba
