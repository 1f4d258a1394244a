#include "emulator/engine/regions.hpp"

#include <utility>

namespace hecaton {

void Regions::on_first_entry(const std::string& name, std::function<void()> action) {
  listen([name, action = std::move(action)](const std::string& region, bool /*opens*/,
                                            Cycle /*cycle*/) mutable {
    if (region == name && action) {
      std::exchange(action, nullptr)();
    }
  });
}

void Regions::Record::close(const Totals& now) {
  region.totals.cycles += now.cycles - opened.cycles;
  region.totals.instructions += now.instructions - opened.instructions;
  region.totals.contention += now.contention - opened.contention;
}

Regions::Record* Regions::find(std::string_view name) {
  for (Record& record : records_) {
    if (record.region.name == name) {
      return &record;
    }
  }
  return nullptr;
}

void Regions::announce(const Record& record, Cycle cycle) const {
  for (const Listener& listener : listeners_) {
    listener(record.region.name, record.depth > 0, cycle);
  }
}

bool Regions::begin(std::string_view name, const Totals& now) {
  Record* record = find(name);
  if (record == nullptr) {
    if (records_.size() == most) {
      return false;
    }
    record = &records_.emplace_back(Record{.region = {.name = std::string(name)}});
  }
  ++record->region.entries;
  if (record->depth++ == 0) {
    record->opened = now;
    announce(*record, now.cycles);
  }
  return true;
}

bool Regions::end(std::string_view name, const Totals& now) {
  Record* record = find(name);
  if (record == nullptr || record->depth == 0) {
    return false;
  }
  if (--record->depth == 0) {
    record->close(now);
    announce(*record, now.cycles);
  }
  return true;
}

std::vector<Region> Regions::all(const Totals& now) const {
  std::vector<Region> regions;
  for (Record record : records_) {
    if (record.depth > 0) {
      record.close(now);
    }
    regions.push_back(std::move(record.region));
  }
  return regions;
}

}  // namespace hecaton
