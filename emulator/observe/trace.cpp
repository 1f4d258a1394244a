#include "emulator/observe/trace.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/observe/text.hpp"
#include "loader/input.hpp"

namespace hecaton::observe {
namespace {

constexpr int trace_format = 1;
/// Far more than are retired while any access is on its way.
constexpr std::size_t most_held = std::size_t{1} << 18;

bool admits(const std::vector<Range>& ranges, u64 value) {
  return ranges.empty() ||
         std::ranges::any_of(ranges, [&](const Range& range) { return range.holds(value); });
}

std::string register_name(isa::Register number) {
  if (number == isa::reg::hi) {
    return "hi";
  }
  return number < isa::reg::f0 ? fmt::format("${}", number)
                               : fmt::format("$f{}", number - isa::reg::f0);
}

}  // namespace

Trace::Trace(const Simulation& simulation, const TraceFilter& filter, Format format, Stream& stream)
    : simulation_(&simulation),
      filter_(filter),
      format_(format),
      stream_(&stream),
      disassembler_(simulation.type().features) {
  for (const std::string& name : filter.functions) {
    const std::size_t before = functions_.size();
    for (const loader::Symbol& symbol : simulation.symbols().all()) {
      if (symbol.name == name && symbol.size > 0) {
        functions_.push_back({symbol.address, symbol.address + symbol.size - 1});
      }
    }
    if (functions_.size() == before) {
      throw InputError(
          simulation.program().name,
          fmt::format("has no function '{}' to trace; it may have been inlined", name));
    }
  }
}

void Trace::mark_region(const std::string& name, bool opens) {
  if (std::ranges::find(filter_.regions, name) != filter_.regions.end()) {
    open_regions_ = opens ? open_regions_ + 1 : open_regions_ - 1;
  }
}

bool Trace::passes(const Retirement& retirement) const {
  return admits(filter_.threads, retirement.origin.thread) &&
         admits(filter_.cycles, retirement.cycle) && admits(functions_, retirement.origin.pc) &&
         (filter_.regions.empty() || open_regions_ > 0);
}

const Trace::Code& Trace::code_at(Address pc) {
  const u32 word = simulation_->memory().peek<u32>(pc).value_or(0);
  Code& code = code_[pc];
  if (code.text.empty() || code.word != word) {
    // Lines that are held may still show what was here before.
    while (!code.text.empty() && !lines_.empty()) {
      write_first();
    }
    code = {word, printable(simulation_->symbols().label(pc)), disassembler_.text(word, pc)};
    if (format_ == Format::json_lines) {
      code = {word, json_text(code.symbol), json_text(code.text)};
    }
  }
  return code;
}

void Trace::on(const Retirement& retirement) {
  if (!passes(retirement)) {
    return;
  }
  const isa::Register target = retirement.instruction->d;
  Line& line = lines_.emplace_back(
      Line{retirement.cycle, retirement.origin, &code_at(retirement.origin.pc), target});
  if (const isa::Access* access = retirement.access) {
    line.address = access->address;
    if (access->writes()) {
      line.stored = access->block() ? (*retirement.registers)[access->target]
                                    : access->value & low_bits(access->bits());
    }
    line.waiting = true;
    waiting_[{line.origin.thread, line.origin.serial}] = &line;
  } else if (target != isa::reg::sink) {
    line.result = (*retirement.registers)[target];
    if (target == isa::reg::hi) {
      line.low_result = (*retirement.registers)[isa::reg::lo];
    }
  }
  while (!lines_.empty() && (!lines_.front().waiting || lines_.size() > most_held)) {
    write_first();
  }
}

void Trace::on(const Completion& completion) {
  const auto found = waiting_.find({completion.origin.thread, completion.origin.serial});
  if (found == waiting_.end() || found->second->address != completion.address) {
    return;
  }
  Line& line = *found->second;
  line.waiting = false;
  line.result = line.written != isa::reg::sink ? completion.reply : std::nullopt;
  line.outcome = completion.outcome;
  waiting_.erase(found);
}

void Trace::finish() {
  while (!lines_.empty()) {
    write_first();
  }
  stream_->close();
}

void Trace::write_first() {
  Line& line = lines_.front();
  if (line.waiting) {
    waiting_.erase({line.origin.thread, line.origin.serial});
    line.outcome = "in flight";
  }
  format_ == Format::text ? write_text(line) : write_json(line);
  ++written_;
  lines_.pop_front();
  stream_->drain();
}

void Trace::write_text(const Line& line) {
  std::string& text = stream_->buffer();
  const auto out = std::back_inserter(text);
  fmt::format_to(out, "{:>10} {:>4} {:#x} {:<28} {:<30}", line.cycle, line.origin.thread,
                 line.origin.pc, line.code->symbol.empty() ? "?" : line.code->symbol,
                 line.code->text);
  if (line.result) {
    fmt::format_to(out, " {}={:#x}", register_name(line.written), *line.result);
  }
  if (line.low_result) {
    fmt::format_to(out, " lo={:#x}", *line.low_result);
  }
  if (line.address) {
    fmt::format_to(out, " [{:#x}]", *line.address);
  }
  if (line.stored) {
    fmt::format_to(out, "<-{:#x}", *line.stored);
  }
  if (!line.outcome.empty()) {
    fmt::format_to(out, " ({})", line.outcome);
  }
  if (const std::optional<u32> chip = simulation_->chip_of(line.origin.thread)) {
    fmt::format_to(out, " chip={}", *chip);
  }
  text.erase(text.find_last_not_of(' ') + 1);
  text += '\n';
}

void Trace::write_json(const Line& line) {
  const auto out = std::back_inserter(stream_->buffer());
  fmt::format_to(out, R"({{"cycle":{},"thread":{},"pc":"{:#x}","symbol":{},"text":{})", line.cycle,
                 line.origin.thread, line.origin.pc, line.code->symbol, line.code->text);
  if (line.result) {
    fmt::format_to(out, R"(,"register":"{}")", register_name(line.written));
  }
  for (const auto& [key, value] : {std::pair{"value", line.result},
                                   {"lo", line.low_result},
                                   {"address", line.address},
                                   {"stored", line.stored}}) {
    if (value) {
      fmt::format_to(out, R"(,"{}":"{:#x}")", key, *value);
    }
  }
  if (!line.outcome.empty()) {
    fmt::format_to(out, R"(,"outcome":"{}")", line.outcome);
  }
  if (const std::optional<u32> chip = simulation_->chip_of(line.origin.thread)) {
    fmt::format_to(out, R"(,"chip":{})", *chip);
  }
  if (written_ == 0) {
    fmt::format_to(out, R"(,"format":{})", trace_format);
  }
  stream_->buffer() += "}\n";
}

}  // namespace hecaton::observe
