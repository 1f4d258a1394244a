// Each style's check leaves in rcx what to add to the guest's address for the host's. That address
// is in rdx, unless the access is direct: then the host adds it up from the guest's base register.
#include "emulator/translator/accesses.hpp"

namespace hecaton::translator {
namespace {

using x86::rax;
using x86::rcx;
using x86::rdx;

/// What the row's semantics ask for, with an odd base address and no offset.
isa::Access sample_of(const isa::Instruction& instruction) {
  isa::Registers registers;
  registers[1] = 1;
  return std::get<isa::Accesses>(isa::rows()[instruction.opcode].semantics)(
      registers, {.a = 1, .d = instruction.d});
}

isa::Access access_of(const isa::Registers& registers, const isa::Instruction& instruction) {
  return std::get<isa::Accesses>(isa::rows()[instruction.opcode].semantics)(registers, instruction);
}

bool perform_partial(isa::Registers& registers, const isa::Instruction& instruction, u64 host,
                     Frame& /*frame*/) {
  perform_plain(registers, access_of(registers, instruction), std::bit_cast<u8*>(host));
  return true;
}

template <bool write>
bool ask_to_admit(isa::Registers& /*registers*/, const isa::Instruction& /*instruction*/,
                  Address address, Frame& frame) {
  return frame.admit(frame, address, write);
}

/// It is copied into the code that goes out of line.
class AccessEmitter {
public:
  AccessEmitter(Assembly& assembly, const AccessSite& site)
      : a_(&assembly), site_(site), access_(sample_of(*site.instruction)) {}

  void emit() const {
    if (!is_direct()) {
      compute_address(rdx);
    }
    if (site_.style->kind == Style::Kind::recorded) {
      check_permit();
      record_use();
    } else {
      check_reservations();
      if (site_.style->kind == Style::Kind::untimed) {
        check_window_and_pages();
      } else {
        check_window(0, site_.declined);
        log_store();
      }
    }
    perform();
  }

private:
  [[nodiscard]] bool is_direct() const {
    const isa::Instruction& i = *site_.instruction;
    const Style::Kind kind = site_.style->kind;
    const bool logged =
        kind == Style::Kind::recorded || (kind == Style::Kind::in_order && access_.writes());
    return !logged && !access_.partial() && i.c == isa::reg::zero && a_->host_or(i.a, rdx) != rdx;
  }

  /// Only one that is not direct can need a second scratch register, which is rax.
  void compute_address(const x86::Gp& address) const {
    const isa::Instruction& i = *site_.instruction;
    const x86::Gp base = a_->read(i.a, address);
    if (i.c != isa::reg::zero) {
      a_->lea(address, x86::ptr(base, a_->read(i.c, rax)));
    } else if (i.immediate != 0) {
      a_->lea(address, x86::ptr(base, i.immediate));
    } else if (base != address) {
      a_->mov(address, base);
    }
    if (access_.partial()) {
      a_->and_(address, -i32{access_.size});
    }
  }

  void copy_address(const x86::Gp& copy) const {
    if (is_direct()) {
      compute_address(copy);
    } else {
      a_->mov(copy, rdx);
    }
  }

  void check_alignment(const Label& otherwise) const {
    if (access_.size > 1) {
      a_->test(x86::dl, access_.size - 1);
      a_->jnz(otherwise);
    }
  }

  /// A store to a word that may be reserved is the machine's business.
  void check_reservations() const {
    if (!access_.writes()) {
      return;
    }
    const Label clear = a_->newLabel();
    a_->cmp(sized(HECATON_IN_FRAME(any_reserved), 1), 0);
    a_->jne(a_->out_of_line([*this, clear] {
      copy_address(rax);
      a_->shr(x86::eax, 3);
      a_->and_(x86::eax, Reservations::Filter::slots - 1);
      a_->mov(rcx, HECATON_IN_FRAME(reserved));
      a_->cmp(x86::dword_ptr(rcx, rax, 2, Reservations::Filter::offset_of_counts()), 0);
      a_->jne(site_.declined);
      a_->jmp(clear);
    }));
    a_->bind(clear);
  }

  static x86::Mem in_window(unsigned window, std::size_t member) {
    return HECATON_IN_FRAME(windows).cloneAdjusted(
        static_cast<i64>((window * sizeof(Window)) + member));
  }

  void check_window(unsigned window, const Label& otherwise) const {
    const auto scale = static_cast<unsigned>(std::countr_zero(access_.size));
    const std::size_t extent =
        access_.writes() ? offsetof(Window, writable) : offsetof(Window, readable);
    copy_address(rax);
    a_->sub(rax, in_window(window, offsetof(Window, base)));
    // This gives the number of the item, and a huge one if the address is misaligned.
    if (scale > 0) {
      a_->ror(rax, scale);
    }
    a_->cmp(rax, in_window(window, extent + (scale * sizeof(u64))));
    a_->jae(otherwise);
    a_->mov(rcx, in_window(window, offsetof(Window, displacement)));
  }

  void check_pages(const Label& otherwise) const {
    using Entry = PageCache::Entry;
    constexpr int entry_bits = std::countr_zero(sizeof(Entry));
    const auto table = static_cast<i32>(PageCache::offset_of_entries(access_.writes()));
    copy_address(rax);
    a_->mov(x86::ecx, x86::eax);
    a_->shr(x86::ecx, std::countr_zero(PageCache::page_bytes) - entry_bits);
    a_->and_(x86::ecx, (PageCache::slots - 1) << entry_bits);
    a_->add(rcx, HECATON_IN_FRAME(pages));
    a_->and_(rax, -i64{PageCache::page_bytes} | (access_.size - 1));
    a_->cmp(rax, x86::ptr(rcx, table + i32{offsetof(Entry, page)}));
    a_->jne(otherwise);
    a_->mov(rcx, x86::ptr(rcx, table + i32{offsetof(Entry, displacement)}));
  }

  /// The place that served last time comes first. Most addresses that it does not serve are in a
  /// cached page or on the stack.
  void check_window_and_pages() const {
    const u8 expected = site_.expected_window;
    const Label found = a_->newLabel();
    const Label on_stack = expected == 0 ? site_.declined : a_->out_of_line([*this, found] {
      check_window(0, site_.declined);
      a_->jmp(found);
    });
    if (expected == Warmth::no_window) {
      check_pages(on_stack);
    } else {
      check_window(expected, a_->out_of_line([*this, found, on_stack] {
        check_pages(on_stack);
        a_->jmp(found);
      }));
    }
    a_->bind(found);
  }

  /// Leaves the host's address in rcx, and so rdx is 0 for what follows.
  void log_store() const {
    if (!access_.writes()) {
      return;
    }
    a_->mov(rax, HECATON_IN_FRAME(log));
    a_->cmp(rax, HECATON_IN_FRAME(log_end));
    a_->je(site_.declined);
    a_->add(rcx, rdx);
    a_->mov(rdx, rcx);
    if (access_.size < sizeof(u64)) {
      a_->and_(rdx, -i32{sizeof(u64)});
    }
    a_->mov(x86::ptr(rax, offsetof(Undo, host)), rdx);
    a_->mov(rdx, x86::ptr(rdx));
    a_->mov(x86::ptr(rax, offsetof(Undo, before)), rdx);
    a_->add(rax, sizeof(Undo));
    a_->mov(HECATON_IN_FRAME(log), rax);
    a_->xor_(x86::edx, x86::edx);
  }

  void check_permit() const {
    constexpr int shift = std::countr_zero(Permits::block_bytes / sizeof(Address));
    const Label admitted = a_->newLabel();
    a_->mov(x86::ecx, x86::edx);
    a_->shr(x86::ecx, shift);
    a_->and_(x86::ecx, (Permits::slots - 1) * sizeof(Address));
    a_->add(rcx, HECATON_IN_FRAME(permits));
    a_->mov(rax, rdx);
    a_->and_(rax, -i64{Permits::block_bytes} | (access_.size - 1));
    a_->cmp(rax, x86::ptr(rcx, static_cast<i32>(Permits::offset_of_blocks(access_.writes()))));
    a_->jne(a_->out_of_line([*this, admitted] {
      const Gates::Helper ask = access_.writes() ? ask_to_admit<true> : ask_to_admit<false>;
      check_alignment(site_.declined);
      emit_call(*a_, *site_.gates, std::bit_cast<const void*>(ask), *site_.instruction);
      a_->test(x86::al, x86::al);
      a_->jz(site_.declined);
      a_->jmp(admitted);
    }));
    a_->bind(admitted);
  }

  void record_use() const {
    const isa::Register target = site_.instruction->d;
    a_->mov(rcx, HECATON_IN_FRAME(next_use));
    a_->mov(x86::ptr(rcx, offsetof(Use, address)), rdx);
    x86::Gp before = rax;
    if (access_.writes()) {
      a_->mov(rax, rdx);
      a_->and_(rax, -i32{sizeof(u64)});
      a_->add(rax, in_window(0, offsetof(Window, displacement)));
      a_->mov(rax, x86::ptr(rax));
      a_->inc(HECATON_IN_FRAME(writes));
    } else {
      before = a_->read(target, rax);
    }
    a_->mov(x86::ptr(rcx, offsetof(Use, before)), before);
    a_->lea(x86::eax, x86::ptr(cycle_register, -site_.lead));
    a_->mov(x86::ptr(rcx, offsetof(Use, index)), x86::eax);
    a_->mov(x86::byte_ptr(rcx, offsetof(Use, target)), target);
    a_->add(rcx, sizeof(Use));
    a_->mov(HECATON_IN_FRAME(next_use), rcx);
    a_->mov(rcx, in_window(0, offsetof(Window, displacement)));
  }

  void perform() const {
    const isa::Instruction& i = *site_.instruction;
    const unsigned size = access_.size;
    const x86::Mem memory = sized(
        is_direct() ? x86::ptr(rcx, a_->host_or(i.a, rdx), 0, i.immediate) : x86::ptr(rcx, rdx),
        size);
    const x86::Gp result = a_->host_or(i.d, rax);
    if (access_.partial()) {
      a_->add(rdx, rcx);
      const Gates::Helper helper = perform_partial;
      emit_call(*a_, *site_.gates, std::bit_cast<const void*>(helper), i);
    } else if (access_.writes()) {
      a_->mov(memory, sized(a_->read(i.b, rax), size));
    } else if (access_.operation == isa::Operation::load_low) {
      a_->mov(x86::eax, memory);
      a_->mov(sized(Assembly::home_of(i.d), size), x86::eax);
    } else {
      load(result, memory);
      a_->write(i.d, result);
    }
  }

  void load(const x86::Gp& result, const x86::Mem& memory) const {
    const bool zero_extends = access_.operation == isa::Operation::load_unsigned;
    if (access_.size == 8 || (access_.size == 4 && zero_extends)) {
      a_->mov(sized(result, access_.size), memory);
    } else if (zero_extends) {
      a_->movzx(result.r32(), memory);
    } else if (access_.size == 4) {
      a_->movsxd(result, memory);
    } else {
      a_->movsx(result, memory);
    }
  }

  Assembly* a_;
  AccessSite site_;
  isa::Access access_;
};

}  // namespace

bool can_emit_access(const isa::Instruction& instruction, const Style& style) {
  const isa::Access sample = sample_of(instruction);
  // In a record, the sink marks a store.
  const bool unrecordable =
      style.kind == Style::Kind::recorded && !sample.writes() && instruction.d == isa::reg::sink;
  const bool rounds_address = sample.address != 1;
  return sample.plain() && !rounds_address && !unrecordable;
}

void emit_access(Assembly& assembly, const AccessSite& site) {
  AccessEmitter(assembly, site).emit();
}

void emit_call(Assembly& assembly, const Gates& gates, const void* function,
               const isa::Instruction& instruction) {
  assembly.mov(rax, function);
  assembly.lea(rcx, assembly.constant(instruction));
  const Allocation own = assembly.allocation();
  assembly.reallocate(standard_allocation);
  assembly.call(gates.call);
  assembly.reallocate(own);
}

}  // namespace hecaton::translator
