#include "emulator/gdb/stop_finder.hpp"

namespace hecaton::gdb {
namespace {

bool reads(const isa::Access& access) {
  return !access.writes() || access.atomic();
}

}  // namespace

void StopFinder::use(const StopPoints& points) {
  filter_.reset();
  breakpoints_.clear();
  watchpoints_.clear();
  for (const StopPoint& point : points.items()) {
    (point.watches() ? watchpoints_ : breakpoints_).push_back(point);
    filter_[slot(point.address)] = filter_[slot(point.address)] || !point.watches();
  }
}

std::set<Address> StopFinder::breakpoints() const {
  std::set<Address> addresses;
  for (const StopPoint& point : breakpoints_) {
    addresses.insert(point.address);
  }
  return addresses;
}

std::optional<StopPoint> StopFinder::search(Address pc) const {
  const auto found = std::ranges::find(breakpoints_, pc, &StopPoint::address);
  return found != breakpoints_.end() ? std::optional(*found) : std::nullopt;
}

std::optional<StopPoint> StopFinder::search(const isa::Registers& registers) {
  const u32 word = simulation_->memory().peek<u32>(registers.pc.current).value_or(0);
  auto& [known, instruction] = decoded_.at(slot(registers.pc.current));
  if (known != word) {
    known = word;
    instruction = decoder_.decode(word);
  }
  const auto* issue = std::get_if<isa::Accesses>(&isa::rows()[instruction.opcode].semantics);
  if (issue == nullptr) {
    return std::nullopt;
  }
  const isa::Access access = (*issue)(registers, instruction);
  const auto [first, size] = access.extent();
  for (const StopPoint& point : watchpoints_) {
    const bool fits = point.kind == StopPoint::Kind::access ||
                      (point.kind == StopPoint::Kind::write ? access.writes() : reads(access));
    if (fits && (first - point.address < point.size || point.address - first < size)) {
      return StopPoint{point.kind, std::max(first, point.address), 1};
    }
  }
  return std::nullopt;
}

}  // namespace hecaton::gdb
