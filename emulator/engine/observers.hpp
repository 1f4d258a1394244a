#pragma once

#include <vector>

#include "emulator/engine/observer.hpp"

namespace hecaton {

/// Several observers as one.
class Observers final : public Observer {
public:
  void add(Observer& observer) { all_.push_back(&observer); }

  void issuing(u32 thread, const isa::Registers& registers, Cycle cycle) override {
    tell(&Observer::issuing, thread, registers, cycle);
  }
  void retired(const Retirement& retirement) override { tell(&Observer::retired, retirement); }
  void completed(const Completion& completion) override { tell(&Observer::completed, completion); }
  void contended(const Origin& origin, u64 count) override {
    tell(&Observer::contended, origin, count);
  }
  void rested(u32 thread, Rest rest, Cycle cycle) override {
    tell(&Observer::rested, thread, rest, cycle);
  }
  void woke(u32 waker, u32 sleeper, Cycle cycle) override {
    tell(&Observer::woke, waker, sleeper, cycle);
  }

private:
  template <class Member, class... Arguments>
  void tell(Member member, const Arguments&... arguments) {
    for (Observer* observer : all_) {
      (observer->*member)(arguments...);
    }
  }

  std::vector<Observer*> all_;
};

}  // namespace hecaton
