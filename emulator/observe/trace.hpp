#pragma once

#include <deque>
#include <map>

#include "emulator/observe/sink.hpp"
#include "emulator/simulation.hpp"
#include "isa/disassembler.hpp"

namespace hecaton::observe {

struct Range {
  u64 first = 0;
  u64 last = never;

  [[nodiscard]] bool holds(u64 value) const { return value >= first && value <= last; }
};

/// An instruction must pass each list that is not empty.
struct TraceFilter {
  std::vector<Range> threads;
  std::vector<Range> cycles;
  std::vector<std::string> functions;
  std::vector<std::string> regions;
};

/// A line for each retired instruction. A line is held back until its access has taken effect.
class Trace {
public:
  enum class Format : u8 { text, json_lines };

  /// Throws InputError if the program has no function that the filter names.
  Trace(const Simulation& simulation, const TraceFilter& filter, Format format, Stream& stream);

  void on(const Retirement& retirement);
  void on(const Completion& completion);
  void mark_region(const std::string& name, bool opens);
  void finish();

private:
  struct Code {
    u32 word = 0;
    std::string symbol;
    std::string text;
  };

  struct Line {
    Cycle cycle = 0;
    Origin origin;
    const Code* code = nullptr;
    isa::Register written = isa::reg::sink;
    std::optional<u64> result;
    std::optional<u64> low_result;
    std::optional<Address> address;
    std::optional<u64> stored;
    std::string_view outcome;
    bool waiting = false;
  };

  [[nodiscard]] bool passes(const Retirement& retirement) const;
  const Code& code_at(Address pc);
  void write_first();
  void write_text(const Line& line);
  void write_json(const Line& line);

  const Simulation* simulation_;
  TraceFilter filter_;
  std::vector<Range> functions_;
  u64 open_regions_ = 0;
  Format format_;
  Stream* stream_;
  isa::Disassembler disassembler_;
  std::unordered_map<Address, Code> code_;
  std::deque<Line> lines_;
  std::map<std::pair<u32, u64>, Line*> waiting_;
  u64 written_ = 0;
};

}  // namespace hecaton::observe
