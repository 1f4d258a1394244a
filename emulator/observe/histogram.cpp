#include "emulator/observe/histogram.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "emulator/engine/json_file.hpp"
#include "emulator/observe/text.hpp"

namespace hecaton::observe {
namespace {

constexpr int histogram_format = 1;

std::string_view class_of(const isa::Row& row) {
  if (const auto* issue = std::get_if<isa::Accesses>(&row.semantics)) {
    const isa::Access access = (*issue)({}, {});
    if (access.plain() || access.block()) {
      return access.writes() ? "store" : "load";
    }
    return access.synchronizes() ? "synchronization" : "atomic";
  }
  constexpr std::array<std::string_view, isa::timing_classes> names = {
      "alu",        "branch",          "multiply",   "divide", "prefetch",
      "system",     "fp_move",         "fp_compare", "fp_add", "fp_multiply",
      "fp_convert", "fp_multiply_add", "fp_divide",  "fp_root"};
  return names.at(static_cast<std::size_t>(row.timing));
}

template <class Name>
Ranking rank(const Mix& mix, Name name_of_row) {
  std::map<std::string_view, u64> sums;
  for (std::size_t opcode = 0; opcode < mix.size(); ++opcode) {
    if (mix[opcode] > 0) {
      sums[name_of_row(isa::rows()[opcode])] += mix[opcode];
    }
  }
  Ranking ranking(sums.begin(), sums.end());
  std::ranges::sort(ranking, {},
                    [](const auto& entry) { return std::pair(~entry.second, entry.first); });
  return ranking;
}

u64 sum_of(const Mix& mix) {
  return std::accumulate(mix.begin(), mix.end(), u64{0});
}

void add_mix(Json& json, const Mix& mix) {
  json["instructions"] = sum_of(mix);
  for (const auto& [key, ranking] :
       {std::pair{"classes", by_class(mix)}, {"mnemonics", by_mnemonic(mix)}}) {
    json[key] = Json::object();
    for (const auto& [name, count] : ranking) {
      json[key][name] = count;
    }
  }
}

std::string csv_rows(const std::string& scope, const Mix& mix) {
  std::string text;
  for (const auto& [mnemonic, count] : by_mnemonic(mix)) {
    const isa::Row& row = *std::ranges::find(isa::rows(), mnemonic, &isa::Row::mnemonic);
    text += fmt::format("{},{},{},{}\n", scope, class_of(row), mnemonic, count);
  }
  return text;
}

std::string table_rows(std::string_view heading, const Ranking& ranking, u64 total) {
  std::string text = fmt::format("{:<18}{:>16}{:>8}\n", heading, "count", "share");
  for (const auto& [name, count] : ranking) {
    text += fmt::format("{:<18}{:>16}{:>8}\n", name, grouped(count), percent(count, total));
  }
  return text;
}

}  // namespace

Ranking by_mnemonic(const Mix& mix) {
  return rank(mix, [](const isa::Row& row) { return row.mnemonic; });
}

Ranking by_class(const Mix& mix) {
  return rank(mix, class_of);
}

Mix Histogram::total() const {
  Mix sum(isa::rows().size());
  for (const auto& [thread, mix] : mixes_.all()) {
    std::ranges::transform(sum, mix, sum.begin(), std::plus{});
  }
  return sum;
}

void Histogram::mark_region(const std::string& name, bool opens) {
  RegionMix& region = regions_[name];
  region.mix.resize(isa::rows().size());
  region.open = opens;
  std::ranges::transform(region.mix, total(), region.mix.begin(),
                         [&](u64 own, u64 all) { return opens ? own - all : own + all; });
}

std::map<std::string, Mix> Histogram::regions() const {
  const Mix all = total();
  std::map<std::string, Mix> closed;
  for (const auto& [name, region] : regions_) {
    Mix& mix = closed[name] = region.mix;
    if (region.open) {
      std::ranges::transform(mix, all, mix.begin(), std::plus{});
    }
  }
  return closed;
}

std::string Histogram::json() const {
  Json json{{"format", histogram_format}};
  add_mix(json, total());
  json["regions"] = Json::object();
  for (const auto& [name, mix] : regions()) {
    add_mix(json["regions"][name], mix);
  }
  json["threads"] = Json::array();
  for (const auto& [thread, mix] : mixes_.all()) {
    if (sum_of(mix) > 0) {
      add_mix(json["threads"].emplace_back(Json{{"id", thread}}), mix);
    }
  }
  return to_text(json);
}

std::string Histogram::csv() const {
  std::string text = "scope,name,class,mnemonic,count\n" + csv_rows("total,", total());
  for (const auto& [name, mix] : regions()) {
    text += csv_rows("region," + csv_text(name), mix);
  }
  for (const auto& [thread, mix] : mixes_.all()) {
    text += csv_rows(fmt::format("thread,{}", thread), mix);
  }
  return text;
}

std::string Histogram::table() const {
  const Mix all = total();
  std::string text = fmt::format("{} instructions\n\n{}\n{}", grouped(sum_of(all)),
                                 table_rows("class", by_class(all), sum_of(all)),
                                 table_rows("mnemonic", by_mnemonic(all), sum_of(all)));
  for (const auto& [name, mix] : regions()) {
    text += fmt::format("\nregion {}: {} instructions\n{}", name, grouped(sum_of(mix)),
                        table_rows("class", by_class(mix), sum_of(mix)));
  }
  return text;
}

}  // namespace hecaton::observe
