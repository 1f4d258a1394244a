#pragma once

#include "emulator/observe/histogram.hpp"
#include "emulator/observe/profile.hpp"
#include "emulator/observe/timeline.hpp"
#include "emulator/observe/trace.hpp"

namespace hecaton::observe {

/// A file to write. Its name chooses the format, where there is a choice.
struct Output {
  std::string name;
  Sink sink;
};

struct Outputs {
  std::optional<Output> statistics;
  std::optional<Output> histogram;
  std::optional<Output> trace;
  std::optional<Output> timeline;
  std::optional<Output> profile;
  std::optional<Output> report;
  TraceFilter filter;
};

/// Watches a simulation with whatever its outputs need, and writes them.
class Recorder {
public:
  /// Before the run. Throws InputError.
  Recorder(Simulation& simulation, Outputs outputs);
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  ~Recorder() = default;

  void finish(const RunResult& result);

private:
  Stream& stream_for(const Output& output);
  void write(const Output& output, std::string text);
  void mark_region(const std::string& name, bool opens, Cycle cycle);

  Simulation* simulation_;
  Outputs outputs_;
  std::deque<Stream> streams_;
  HotWords hot_words_;
  std::optional<Histogram> histogram_;
  std::optional<Trace> trace_;
  std::optional<Timeline> timeline_;
  std::optional<Profile> profile_;
};

}  // namespace hecaton::observe
