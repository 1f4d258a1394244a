#pragma once

#include <optional>

#include "emulator/engine/machine.hpp"
#include "emulator/engine/regions.hpp"

namespace hecaton {

/// The outer loop of a run with no timing model, on any machine. The clock advances by one for each
/// instruction of any thread. Such a run can also fast-forward a timed one.
class UntimedDriver {
public:
  UntimedDriver() = default;
  UntimedDriver(const UntimedDriver&) = delete;
  UntimedDriver& operator=(const UntimedDriver&) = delete;
  virtual ~UntimedDriver() = default;

  /// Makes the run pause, for good, when this region first begins.
  void pause_at(Regions& regions, const std::string& region) {
    regions.on_first_entry(region, [this] { paused_ = true; });
  }
  [[nodiscard]] bool paused() const { return paused_; }
  [[nodiscard]] Cycle now() const { return now_; }

  /// Runs to the end, and returns the outcome; or to the pause, and returns none.
  std::optional<Outcome> run(const RunSettings& settings) {
    while (!outcome() && !paused_) {
      const Cycle first = next();
      if (first == never) {
        return Outcome::deadlocked();
      }
      now_ = std::min(first, settings.max_cycles);
      if (now_ == settings.max_cycles) {
        return Outcome::limited();
      }
      if (settings.interrupted(now_)) {
        return Outcome::interrupted();
      }
      proceed(settings.max_cycles);
    }
    return outcome();
  }

  /// The first cycle, from now on, in which anything can happen.
  [[nodiscard]] virtual Cycle next() const = 0;

protected:
  [[nodiscard]] virtual const std::optional<Outcome>& outcome() const = 0;
  /// Runs for a short while, and not up to `limit`.
  virtual void proceed(Cycle limit) = 0;
  void set_now(Cycle now) { now_ = now; }

private:
  Cycle now_ = 0;
  bool paused_ = false;
};

}  // namespace hecaton
