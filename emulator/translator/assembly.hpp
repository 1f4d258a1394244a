// Writing x86-64 code that works on a guest's registers.
#pragma once

#include <asmjit/x86.h>

#include <cstddef>
#include <deque>
#include <functional>
#include <span>

#include "emulator/translator/allocation.hpp"
#include "emulator/translator/frame.hpp"

namespace hecaton::translator {

namespace x86 = asmjit::x86;
using asmjit::Label;

/// In all translated code, these three hold the same things. rax, rcx and rdx are for any use
/// within one instruction, and the other nine hold guest registers.
constexpr x86::Gp registers_base = x86::rbp;
constexpr x86::Gp frame_base = x86::r14;
constexpr x86::Gp cycle_register = x86::r15;

constexpr std::array<x86::Gp, std::tuple_size_v<Allocation>> holders = {
    x86::rbx, x86::rsi, x86::rdi, x86::r8, x86::r9, x86::r10, x86::r11, x86::r12, x86::r13};

/// A member of the run's Frame, or of the thread's Registers.
#define HECATON_IN_FRAME(member) \
  x86::qword_ptr(frame_base, static_cast<i32>(offsetof(Frame, member)))
#define HECATON_IN_REGISTERS(member) \
  x86::qword_ptr(registers_base, static_cast<i32>(offsetof(isa::Registers, member)))

x86::Gp sized(const x86::Gp& host, unsigned bytes);
x86::Mem sized(x86::Mem memory, unsigned bytes);

/// One piece of code, for a known place in the cache.
class Assembly : public x86::Assembler {
public:
  explicit Assembly(const u8* place);
  Assembly(const Assembly&) = delete;
  Assembly& operator=(const Assembly&) = delete;
  ~Assembly() override = default;

  [[nodiscard]] const Allocation& allocation() const { return allocation_; }
  /// For the code that follows, which is reached with the registers so.
  void assume(const Allocation& allocation) { allocation_ = allocation; }
  /// Moves the registers so. It changes neither the flags nor a scratch register.
  void reallocate(const Allocation& allocation);

  /// Where a guest register lives: a host register, or memory.
  [[nodiscard]] asmjit::Operand operand(isa::Register number, unsigned bytes = 8) const;
  static x86::Mem home_of(isa::Register number);
  /// The host register that the guest's lives in, or else `otherwise`.
  [[nodiscard]] x86::Gp host_or(isa::Register number, const x86::Gp& otherwise) const;

  /// None of these three changes the flags.
  void load(const x86::Gp& host, isa::Register number);
  /// Returns a host register with the value, which is `scratch` if it had to be loaded.
  x86::Gp read(isa::Register number, const x86::Gp& scratch);
  void write(isa::Register number, const x86::Gp& value);
  /// The sign-extended lower half.
  void write_word(isa::Register number, const x86::Gp& value);
  /// May use rax.
  void write_constant(isa::Register number, u64 value);
  /// Sets the flags. May use rcx.
  void compare(isa::Register first, isa::Register second);

  /// Code that seldom runs goes behind all the rest, with the present allocation. Returns its
  /// label.
  Label out_of_line(std::function<void()> emit_code);
  template <class T>
  x86::Mem constant(const T& value) {
    return x86::ptr(embed_constant({reinterpret_cast<const u8*>(&value), sizeof value}));
  }

  [[nodiscard]] const u8* address_of(const Label& label) const {
    return place_ + holder_.labelOffset(label);
  }
  /// The finished bytes; none if anything could not be encoded.
  std::span<const u8> finish();

private:
  struct Errors final : asmjit::ErrorHandler {
    void handleError(asmjit::Error /*error*/, const char* /*message*/,
                     asmjit::BaseEmitter* /*origin*/) override {
      any = true;
    }
    bool any = false;
  };

  struct Postponed {
    Label label;
    Allocation allocation;
    std::function<void()> emit_code;
  };

  [[nodiscard]] const x86::Gp* holder_of(isa::Register number) const;
  Label embed_constant(std::span<const u8> bytes);

  const u8* place_;
  Errors errors_;
  asmjit::CodeHolder holder_;
  Allocation allocation_ = standard_allocation;
  std::deque<Postponed> postponed_;
  std::vector<std::pair<Label, std::vector<u8>>> constants_;
};

}  // namespace hecaton::translator
