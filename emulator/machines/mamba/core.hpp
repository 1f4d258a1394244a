#pragma once

#include <deque>
#include <set>
#include <unordered_map>

#include "emulator/engine/machine.hpp"
#include "emulator/machines/mamba/config.hpp"
#include "emulator/machines/mamba/home.hpp"
#include "emulator/machines/mamba/profile.hpp"
#include "emulator/machines/mamba/thread.hpp"
#include "emulator/memory/decoded_code.hpp"

namespace hecaton::mamba {

/// What all cores read, and only the host changes.
struct Shared {
  Config config;
  DecodedCode* code = nullptr;
  Address entry = 0;
  Address handler = 0;
  Probes probes;
};

/// Whatever gives a core its time: the timed and the functional machine differ only here.
class Driver {
public:
  /// False makes the instruction replay.
  virtual bool accepts(Address address) = 0;
  /// The instruction has retired.
  virtual void send(Context& context, const Request& request) = 0;
  virtual void computed(const isa::Instruction& instruction) = 0;
  /// The context is held until the host has served a request that concerns the whole machine.
  virtual void call_host(Context& context, const isa::Request& request) = 0;
  /// A context of the comparison system has been woken.
  virtual void resumed(Context& context) = 0;
  /// Frames have entered or left the ready queue.
  virtual void queued() = 0;
  virtual void dequeued() = 0;
  /// `waiter` is the forwarding address that caused a read exception, or the sentinel.
  virtual void fail(Outcome outcome, Address waiter) = 0;

protected:
  Driver() = default;
  Driver(const Driver&) = default;
  Driver& operator=(const Driver&) = default;
  ~Driver() = default;
};

/// The state of one node that programs can see, and what instructions and messages do to it.
class Core {
public:
  Core(const Shared& shared, u32 node, u8* memory);
  Core(const Core&) = delete;
  Core& operator=(const Core&) = delete;
  ~Core() = default;

  void attach(Driver& driver) { driver_ = &driver; }

  /// Makes the program's first thread, whose stack lies below its arguments.
  void boot(Address frame, Address arguments);

  [[nodiscard]] u32 node() const { return node_; }
  [[nodiscard]] const Config& config() const { return shared_->config; }
  [[nodiscard]] const DecodedCode& code() const { return *shared_->code; }
  [[nodiscard]] const Probes& probes() const { return shared_->probes; }
  [[nodiscard]] Home& home() { return home_; }
  [[nodiscard]] const Home& home() const { return home_; }
  [[nodiscard]] Profile& profile() { return profile_; }
  [[nodiscard]] const Profile& profile() const { return profile_; }
  [[nodiscard]] std::span<Context> contexts() { return contexts_; }
  [[nodiscard]] std::span<const Context> contexts() const { return contexts_; }
  [[nodiscard]] const std::deque<Thread>& threads() const { return threads_; }
  [[nodiscard]] const std::deque<Thread*>& ready() const { return ready_; }
  [[nodiscard]] u64 scheduler_instructions() const { return scheduler_.instructions; }
  [[nodiscard]] u64 instructions() const { return instructions_; }
  [[nodiscard]] const Thread* thread_at(Address frame) const;
  void list_threads(std::vector<ThreadStatus>& list) const;
  void set_registers(u64 index, const isa::Registers& registers);
  [[nodiscard]] std::string describe_queue() const;

  void count_retired(Context& context, u64 count) {
    context.thread->instructions += count;
    instructions_ += count;
  }

  /// For a caller that has credited the threads itself.
  void add_instructions(u64 count) { instructions_ += count; }

  /// One trip of a running context through the pipeline.
  void pass(Context& context, Cycle now);
  /// How a pass can end: stalled by a register, refused by the memory, or neither.
  bool lacks_operands(Context& context, const isa::Instruction& instruction, Cycle now);
  void block(Context& context, Cycle now);
  static void proceed(Context& context, Cycle now);
  /// Passes that can only replay.
  void replay(Context& context, u64 passes);
  /// The cycle from which the context's next pass is an interrupt.
  [[nodiscard]] Cycle interrupt_at(const Context& context) const {
    return preempting_ && !context.masked && !context.in_handler ? context.quantum_end : never;
  }
  [[nodiscard]] bool preempting() const { return preempting_; }

  /// A request for this node's memory or ports.
  Home::Effects perform(const Request& request, Cycle now);
  /// False if the register's frame is in no context, so that memory took the response.
  bool receive(const Response& response, Cycle now);
  /// Retires the instruction for which the context was held.
  void release(Context& context, Cycle now);

  [[nodiscard]] Cycle next_alarm() const {
    return alarms_.empty() ? never : alarms_.begin()->first;
  }
  /// Takes the first alarm, and returns the store that it makes, if any.
  std::optional<Request> ring_alarm();

  // Mamba's scheduler: core_frames.cpp
  [[nodiscard]] bool may_swap(const Context& context) const;
  [[nodiscard]] Context* idle_context();
  void swap_out(Context& context, Cycle now);
  /// Takes the first ready frame.
  void swap_in(Context& context, Activity activity, Cycle now);

private:
  // Instructions: core.cpp
  const isa::Instruction* fetch(Context& context);
  [[nodiscard]] bool is_last(const isa::Instruction& instruction, Address pc) const;
  bool lacks(Context& context, u32 registers, Cycle now);
  void retire(Context& context, Cycle now, const isa::Access* access = nullptr);
  void count(Context& context, Cycle now, const isa::Access* access = nullptr);
  void rest(Thread& thread, Activity activity, Cycle now) const;
  void execute(Context& context, const isa::Instruction& instruction, Cycle now);
  [[nodiscard]] isa::Exception check(const Context& context, const isa::Access& access) const;
  void issue(Context& context, const isa::Access& access, Cycle now);
  void call_scheduler(Context& context, Cycle now);
  void raise(Context& context, isa::Exception cause, Address address = 0);
  void enter_handler(Context& context, isa::Exception cause);

  // Services: core_services.cpp
  void serve(Context& context, const isa::Request& request, Cycle now);
  bool drains(Context& context, Cycle now);
  [[nodiscard]] std::optional<u64> read_special(const Context& context, u32 number,
                                                Cycle now) const;
  bool write_special(Context& context, u32 number, u64 value, Cycle now);
  bool set_alarm(Thread& thread, Address word, Cycle at);

  // Mamba: core_frames.cpp
  Thread& thread_number(u64 index);
  void make_ready(Address frame, Cycle now);
  void enqueue(Thread& thread, Cycle now);
  bool excepts(Thread& thread, const Response& response, u64& status, Cycle now);
  void end_thread(Context& context, Cycle now);

  // The comparison system: core_interrupts.cpp
  void start(Context& context);
  void use_port(const isa::Access& access);
  void sleep(Context& context, Cycle until);
  void wake(Context& context);
  bool switch_thread(Context& context, u32 number, u64 value, Cycle now);

  const Shared* shared_;
  u32 node_;
  Driver* driver_ = nullptr;
  Home home_;
  Profile profile_;
  std::vector<Context> contexts_;
  u64 instructions_ = 0;
  u64 accesses_ = 0;
  isa::Instruction undecoded_;

  /// Thread k of this node has the number k * nodes + node.
  std::deque<Thread> threads_;
  std::set<u64> spare_threads_;
  std::unordered_map<Address, Thread*> by_frame_;
  std::deque<Thread*> ready_;
  /// By cycle, then by thread on Mamba and by context on the comparison system.
  std::set<std::pair<Cycle, u64>> alarms_;

  /// Takes the instructions of contexts that are between threads.
  Thread scheduler_;
  bool preempting_ = false;
  u32 latched_wakes_ = 0;
};

/// An unconditional branch to itself, which on Mamba ends the thread. With anything but a `nop` in
/// its delay slot, it is a loop that a compiler has made.
bool ends_thread(const isa::Instruction& instruction, Address pc, u32 next_word);

}  // namespace hecaton::mamba
