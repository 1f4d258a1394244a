#include "emulator/translator/gates.hpp"

#include <ranges>

#include "emulator/translator/assembly.hpp"

namespace hecaton::translator {
namespace {

constexpr std::array callee_saved = {x86::rbx, x86::rbp, x86::r12, x86::r13, x86::r14, x86::r15};

x86::Mem vector_in_frame(unsigned vector) {
  return sized(HECATON_IN_FRAME(lanes).cloneAdjusted(i64{vector} * 16), 16);
}

void load_state(Assembly& a, bool counts) {
  for (const isa::Register number : standard_allocation) {
    a.mov(a.host_or(number, x86::rax), Assembly::home_of(number));
  }
  for (unsigned vector = 0; counts && vector < counting_vectors; ++vector) {
    a.movdqu(x86::xmm(vector), vector_in_frame(vector));
  }
}

void store_state(Assembly& a, bool counts) {
  for (const isa::Register number : standard_allocation) {
    a.mov(Assembly::home_of(number), a.host_or(number, x86::rax));
  }
  for (unsigned vector = 0; counts && vector < counting_vectors; ++vector) {
    a.movdqu(vector_in_frame(vector), x86::xmm(vector));
  }
}

void emit_enter(Assembly& a, bool counts) {
  for (const x86::Gp& saved : callee_saved) {
    a.push(saved);
  }
  a.mov(registers_base, x86::rdi);
  a.mov(frame_base, x86::rsi);
  a.mov(cycle_register, HECATON_IN_FRAME(cycle_count));
  load_state(a, counts);
  a.jmp(x86::rdx);
}

void emit_leave(Assembly& a, bool counts) {
  store_state(a, counts);
  a.mov(HECATON_IN_FRAME(cycle_count), cycle_register);
  for (const x86::Gp& saved : callee_saved | std::views::reverse) {
    a.pop(saved);
  }
  a.ret();
}

void emit_call(Assembly& a, bool counts) {
  store_state(a, counts);
  // Pushing twice keeps the stack aligned to 16 bytes.
  a.push(x86::rdx);
  a.push(x86::rdx);
  a.mov(x86::rdi, registers_base);
  a.mov(x86::rsi, x86::rcx);
  a.mov(x86::rcx, frame_base);
  a.call(x86::rax);
  a.pop(x86::rdx);
  a.pop(x86::rdx);
  load_state(a, counts);
  a.ret();
}

}  // namespace

std::optional<Gates> build_gates(CodeCache& cache, bool counts) {
  Assembly a(cache.end());
  const auto gate = [&](void (*emit)(Assembly&, bool)) {
    a.align(asmjit::AlignMode::kCode, 16);
    const Label label = a.newLabel();
    a.bind(label);
    emit(a, counts);
    return a.address_of(label);
  };
  Gates gates;
  gates.leave = gate(emit_leave);
  gates.call = gate(emit_call);
  gates.enter = std::bit_cast<Gates::Enter>(gate(emit_enter));
  const std::span<const u8> code = a.finish();
  if (code.empty() || code.size() > cache.room() || !cache.append(code)) {
    return std::nullopt;
  }
  return gates;
}

}  // namespace hecaton::translator
