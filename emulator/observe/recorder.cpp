#include "emulator/observe/recorder.hpp"

#include <llvm/ADT/StringRef.h>

#include "emulator/observe/report.hpp"
#include "emulator/observe/statistics.hpp"

namespace hecaton::observe {
namespace {

constexpr std::string_view zstd_suffix = ".zst";

bool has_format(const Output& output, std::string_view extension) {
  const std::string lower = llvm::StringRef(output.name).lower();
  return lower.ends_with(extension) || lower.ends_with(std::string(extension).append(zstd_suffix));
}

}  // namespace

Recorder::Recorder(Simulation& simulation, Outputs outputs)
    : simulation_(&simulation), outputs_(std::move(outputs)) {
  if (outputs_.statistics || outputs_.report) {
    simulation.count_contention(hot_words_);
  }
  if (outputs_.histogram || outputs_.report) {
    simulation.count_instructions(histogram_.emplace().mixes());
  }
  if (const auto& output = outputs_.trace) {
    const auto format =
        has_format(*output, ".jsonl") ? Trace::Format::json_lines : Trace::Format::text;
    simulation.events().connect<Retirement, Completion>(
        trace_.emplace(simulation, outputs_.filter, format, stream_for(*output)));
  }
  if (outputs_.timeline) {
    simulation.events().connect<Retirement, StateChange, Synchronization>(
        timeline_.emplace(simulation, stream_for(*outputs_.timeline)));
  }
  if (outputs_.profile || outputs_.report) {
    simulation.events().connect<Retirement, Contention, StateChange>(profile_.emplace(simulation));
  }
  simulation.on_region([this](const std::string& name, bool opens, Cycle cycle) {
    mark_region(name, opens, cycle);
  });
}

Stream& Recorder::stream_for(const Output& output) {
  return streams_.emplace_back(output.sink, has_format(output, zstd_suffix));
}

void Recorder::mark_region(const std::string& name, bool opens, Cycle cycle) {
  if (histogram_) {
    histogram_->mark_region(name, opens);
  }
  if (trace_) {
    trace_->mark_region(name, opens);
  }
  if (timeline_) {
    timeline_->mark_region(name, opens, cycle);
  }
}

void Recorder::write(const Output& output, std::string text) {
  Stream& stream = stream_for(output);
  stream.buffer() = std::move(text);
  stream.close();
}

void Recorder::finish(const RunResult& result) {
  if (trace_) {
    trace_->finish();
  }
  if (timeline_) {
    timeline_->finish(result.totals.cycles);
  }
  if (outputs_.statistics) {
    write(*outputs_.statistics, statistics_json(*simulation_, result));
  }
  if (const auto& output = outputs_.histogram; output && histogram_) {
    if (has_format(*output, ".json")) {
      write(*output, histogram_->json());
    } else {
      write(*output, has_format(*output, ".csv") ? histogram_->csv() : histogram_->table());
    }
  }
  if (outputs_.profile && profile_) {
    write(*outputs_.profile, profile_->callgrind());
  }
  if (outputs_.report && histogram_ && profile_) {
    write(*outputs_.report, report_html(*simulation_, result, *histogram_, *profile_));
  }
}

}  // namespace hecaton::observe
