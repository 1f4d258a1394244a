#pragma once

#include <map>
#include <string>

#include "emulator/engine/probes.hpp"

namespace hecaton::observe {

/// Names with their counts, the largest first.
using Ranking = std::vector<std::pair<std::string_view, u64>>;

Ranking by_mnemonic(const Mix& mix);
Ranking by_class(const Mix& mix);

/// The instruction mix in all, by thread and by region.
class Histogram {
public:
  [[nodiscard]] ThreadMixes& mixes() { return mixes_; }
  void mark_region(const std::string& name, bool opens);

  [[nodiscard]] Mix total() const;

  [[nodiscard]] std::string json() const;
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string table() const;

private:
  /// While a region is open, its mix is short of the total.
  struct RegionMix {
    Mix mix;
    bool open = false;
  };

  [[nodiscard]] std::map<std::string, Mix> regions() const;

  ThreadMixes mixes_;
  std::map<std::string, RegionMix> regions_;
};

}  // namespace hecaton::observe
