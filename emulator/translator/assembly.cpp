#include "emulator/translator/assembly.hpp"

#include <algorithm>

namespace hecaton::translator {

x86::Gp sized(const x86::Gp& host, unsigned bytes) {
  switch (bytes) {
    case 1:
      return host.r8();
    case 2:
      return host.r16();
    case 4:
      return host.r32();
    default:
      return host.r64();
  }
}

x86::Mem sized(x86::Mem memory, unsigned bytes) {
  memory.setSize(bytes);
  return memory;
}

Assembly::Assembly(const u8* place) : place_(place) {
  holder_.init(asmjit::Environment(asmjit::Arch::kX64), std::bit_cast<std::uintptr_t>(place));
  holder_.setErrorHandler(&errors_);
  holder_.attach(this);
}

const x86::Gp* Assembly::holder_of(isa::Register number) const {
  const auto* found = std::ranges::find(allocation_, number);
  return found != allocation_.end()
             ? &holders.at(static_cast<std::size_t>(found - allocation_.begin()))
             : nullptr;
}

void Assembly::reallocate(const Allocation& allocation) {
  for (std::size_t index = 0; index < holders.size(); ++index) {
    if (allocation.at(index) != allocation_.at(index)) {
      mov(home_of(allocation_.at(index)), holders.at(index));
      mov(holders.at(index), home_of(allocation.at(index)));
    }
  }
  allocation_ = allocation;
}

x86::Mem Assembly::home_of(isa::Register number) {
  return HECATON_IN_REGISTERS(values).cloneAdjusted(i64{number} * i64{sizeof(u64)});
}

asmjit::Operand Assembly::operand(isa::Register number, unsigned bytes) const {
  if (const x86::Gp* holder = holder_of(number)) {
    return sized(*holder, bytes);
  }
  return sized(home_of(number), bytes);
}

x86::Gp Assembly::host_or(isa::Register number, const x86::Gp& otherwise) const {
  const x86::Gp* holder = holder_of(number);
  return holder != nullptr ? *holder : otherwise;
}

void Assembly::load(const x86::Gp& host, isa::Register number) {
  if (number == isa::reg::zero) {
    mov(host.r32(), 0);
  } else if (operand(number) != host) {
    emit(x86::Inst::kIdMov, host, operand(number));
  }
}

x86::Gp Assembly::read(isa::Register number, const x86::Gp& scratch) {
  const x86::Gp host = host_or(number, scratch);
  load(host, number);
  return host;
}

void Assembly::write(isa::Register number, const x86::Gp& value) {
  if (number != isa::reg::sink && operand(number) != value) {
    emit(x86::Inst::kIdMov, operand(number), value);
  }
}

void Assembly::write_word(isa::Register number, const x86::Gp& value) {
  const x86::Gp wide = host_or(number, x86::rax);
  movsxd(wide, value.r32());
  write(number, wide);
}

void Assembly::write_constant(isa::Register number, u64 value) {
  if (number == isa::reg::sink) {
    return;
  }
  if (value == sign_extend(value, 32) || holder_of(number) != nullptr) {
    emit(x86::Inst::kIdMov, operand(number), asmjit::Imm(value));
  } else {
    mov(x86::rax, value);
    write(number, x86::rax);
  }
}

void Assembly::compare(isa::Register first, isa::Register second) {
  if (second == isa::reg::zero) {
    emit(x86::Inst::kIdCmp, operand(first), asmjit::Imm(0));
  } else if (holder_of(second) != nullptr) {
    emit(x86::Inst::kIdCmp, operand(first), operand(second));
  } else {
    emit(x86::Inst::kIdCmp, read(first, x86::rcx), operand(second));
  }
}

Label Assembly::out_of_line(std::function<void()> emit_code) {
  return postponed_.emplace_back(Postponed{newLabel(), allocation_, std::move(emit_code)}).label;
}

Label Assembly::embed_constant(std::span<const u8> bytes) {
  return constants_.emplace_back(newLabel(), std::vector(bytes.begin(), bytes.end())).first;
}

std::span<const u8> Assembly::finish() {
  for (; !postponed_.empty(); postponed_.pop_front()) {
    bind(postponed_.front().label);
    assume(postponed_.front().allocation);
    postponed_.front().emit_code();
  }
  for (const auto& [label, bytes] : constants_) {
    align(asmjit::AlignMode::kData, 16);
    bind(label);
    embed(bytes.data(), bytes.size());
  }
  if (errors_.any || holder_.hasUnresolvedLinks() ||
      holder_.relocateToBase(holder_.baseAddress()) != asmjit::kErrorOk) {
    return {};
  }
  return {bufferData(), offset()};
}

}  // namespace hecaton::translator
