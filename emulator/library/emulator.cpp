#include <fmt/format.h>
#include <llvm/ADT/StringRef.h>

#include <semaphore>
#include <thread>

#include "emulator/host/string_console.hpp"
#include "emulator/library/include/hecaton.hpp"
#include "emulator/observe/explanation.hpp"
#include "emulator/observe/in_flight.hpp"
#include "loader/input.hpp"

namespace hecaton {
namespace {

Description description_for(const loader::Program& program, const Emulator::Options& options) {
  const std::string own = program.machine.value_or(std::string(machine_types().front().name));
  Description description = describe_machine(options.machine.empty() ? own : options.machine);
  for (const std::string& assignment : options.set) {
    description.assign(assignment);
  }
  return description;
}

host::Environment environment_for(const std::string& name, const Emulator::Options& options) {
  host::Environment environment{.arguments = options.arguments};
  environment.arguments.insert(environment.arguments.begin(), name);
  return environment;
}

std::optional<u64> total_named(const Totals& totals, std::string_view name) {
  if (name == "cycles" || name == "instructions") {
    return name == "cycles" ? totals.cycles : totals.instructions;
  }
  return name == "contention" ? std::optional(totals.contention) : std::nullopt;
}

}  // namespace

/// A machine runs from start to end in one call. To step, that call is made on a thread of its own,
/// which takes turns with the caller's and stops where a debugger would.
class Emulator::Implementation {
public:
  Implementation(const loader::Program& program, const Options& options)
      : simulation_(
            description_for(program, options), program, environment_for(program.name, options),
            {options.functional, options.seed, options.max_cycles.value_or(end_of_time), &control_},
            console_) {
    console_.input = options.input;
  }
  Implementation(const Implementation&) = delete;
  Implementation& operator=(const Implementation&) = delete;

  ~Implementation() {
    observers_.clear();
    control_.interrupt = true;
    wanted_ = never;
    machines_turn_.release();
  }

  void add_observer(Emulator::Observer observer) {
    check_usable();
    observers_.push_back(std::move(observer));
  }

  bool step(u64 instructions) {
    check_usable();
    if (ended_) {
      return false;
    }
    wanted_ = instructions;
    running_ = true;
    if (runner_.joinable()) {
      machines_turn_.release();
    } else {
      simulation_.events().connect<Issue, Retirement, Completion>(*this);
      runner_ = std::jthread([this] {
        run_to_the_end();
        callers_turn_.release();
      });
    }
    callers_turn_.acquire();
    running_ = false;
    check_usable();
    return !ended_;
  }

  int run() {
    check_usable();
    if (runner_.joinable()) {
      step(never);
    } else if (!ended_) {
      if (!observers_.empty()) {
        simulation_.events().connect<Issue, Retirement, Completion>(*this);
      }
      running_ = true;
      run_to_the_end();
      running_ = false;
      check_usable();
    }
    return result_.outcome.status;
  }

  u64 counter(const std::string& path) {
    const Totals totals = simulation_.machine().totals();
    if (const std::optional<u64> total = total_named(totals, path)) {
      return *total;
    }
    const auto [region_path, name] = llvm::StringRef(path).rsplit('.');
    for (const Region& region : simulation_.process().regions().all(totals)) {
      const std::optional<u64> total = total_named(region.totals, name);
      if (total && region_path == "regions." + region.name) {
        return *total;
      }
    }
    const Counter all = simulation_.machine().counters();
    if (all.at(path).kind != Counter::Kind::number) {
      throw InputError(path, "is a group of counters");
    }
    return all.at(path).value;
  }

  std::vector<u32> threads() {
    std::vector<u32> ids;
    std::ranges::transform(simulation_.machine().threads(), std::back_inserter(ids),
                           &ThreadStatus::id);
    return ids;
  }

  Registers registers(u32 thread) {
    std::vector<ThreadStatus> all = simulation_.machine().threads();
    const auto found = std::ranges::find(all, thread, &ThreadStatus::id);
    if (found == all.end()) {
      throw InputError(simulation_.program().name, fmt::format("has no thread {} now", thread));
    }
    in_flight_.finish_loads(simulation_.memory_of(thread), *found);
    const isa::Registers& own = found->registers;
    Registers shown{.hi = own[isa::reg::hi], .lo = own[isa::reg::lo], .pc = own.pc.current};
    std::copy_n(own.values.begin(), shown.general.size(), shown.general.begin());
    std::copy_n(&own.values[isa::reg::f0], shown.floating_point.size(),
                shown.floating_point.begin());
    return shown;
  }

  [[nodiscard]] std::vector<u8> read(Address address, u64 size, u32 thread) const {
    if (size > 0 && simulation_.memory_of(thread).readable(address, size) == nullptr) {
      throw InputError(simulation_.program().name,
                       fmt::format("the {} bytes at {:#x} are not all memory", size, address));
    }
    const std::string bytes = in_flight_.read(simulation_, thread, address, size);
    return {bytes.begin(), bytes.end()};
  }

  [[nodiscard]] Address address_of(const std::string& name) const {
    const auto& symbols = simulation_.symbols().all();
    const auto found = std::ranges::find(symbols, name, &loader::Symbol::name);
    if (found == symbols.end()) {
      throw InputError(simulation_.program().name, fmt::format("has no symbol '{}'", name));
    }
    return found->address;
  }

  [[nodiscard]] const std::string& output() const { return console_.output; }
  [[nodiscard]] std::string explanation() const {
    return observe::explain_outcome(simulation_, result_);
  }

  void on(const Issue& /*issue*/) {
    while (wanted_ == 0) {
      callers_turn_.release();
      machines_turn_.acquire();
    }
  }

  void on(const Completion& completion) { in_flight_.completed(completion); }

  void on(const Retirement& retirement) {
    if (retirement.access != nullptr) {
      in_flight_.retired(retirement);
    }
    wanted_ -= wanted_ > 0 ? 1 : 0;
    const Instruction instruction{
        retirement.cycle, retirement.origin.thread, retirement.origin.pc,
        isa::rows()[retirement.instruction->opcode].mnemonic,
        retirement.access != nullptr ? std::optional(retirement.access->address) : std::nullopt};
    for (const Emulator::Observer& observer : observers_) {
      observer(instruction);
    }
  }

private:
  void check_usable() const {
    if (running_) {
      throw std::logic_error("an observer cannot run, step or add an observer");
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

  void run_to_the_end() {
    try {
      result_ = simulation_.run();
    } catch (...) {
      failure_ = std::current_exception();
    }
    ended_ = true;
  }

  host::StringConsole console_;
  RunControl control_;
  Simulation simulation_;
  std::vector<Emulator::Observer> observers_;
  observe::InFlight in_flight_;
  RunResult result_;
  /// Instructions until the next stop.
  u64 wanted_ = never;
  bool running_ = false;
  bool ended_ = false;
  std::exception_ptr failure_;
  std::binary_semaphore machines_turn_{0};
  std::binary_semaphore callers_turn_{0};
  /// Last, so that it is joined first.
  std::jthread runner_;
};

Emulator::Emulator(const std::string& program) : Emulator(program, Options{}) {}

Emulator::Emulator(const std::string& program, const Options& options)
    : implementation_(std::make_unique<Implementation>(loader::load_program(program), options)) {}

Emulator::~Emulator() = default;

void Emulator::add_observer(Observer observer) {
  implementation_->add_observer(std::move(observer));
}

bool Emulator::step(std::uint64_t instructions) {
  return implementation_->step(instructions);
}

int Emulator::run() {
  return implementation_->run();
}

std::uint64_t Emulator::counter(const std::string& path) const {
  return implementation_->counter(path);
}

std::vector<std::uint32_t> Emulator::threads() const {
  return implementation_->threads();
}

Emulator::Registers Emulator::registers(std::uint32_t thread) const {
  return implementation_->registers(thread);
}

std::vector<std::uint8_t> Emulator::read(std::uint64_t address, std::size_t size,
                                         std::uint32_t thread) const {
  return implementation_->read(address, size, thread);
}

std::uint64_t Emulator::address_of(const std::string& symbol) const {
  return implementation_->address_of(symbol);
}

const std::string& Emulator::output() const {
  return implementation_->output();
}

std::string Emulator::explanation() const {
  return implementation_->explanation();
}

}  // namespace hecaton
