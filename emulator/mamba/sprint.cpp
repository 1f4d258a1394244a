#include "emulator/mamba/sprint.hpp"

#include "emulator/engine/interpreter.hpp"

namespace hecaton::mamba {
namespace {

constexpr std::size_t log_entries = 512;

struct SprintCore : InterpreterCore {
  const Home* home = nullptr;
  const LocalMemory* memory = nullptr;
  Sprint::Claim* claims = nullptr;
  u64 first_stamp = 0;
  u64 stamp = 0;
  Address stack_limit = 0;
  Undo* log = nullptr;
  const Undo* log_end = nullptr;
  u64 reads = 0;
  u64 last_access_round = 0;

  static constexpr bool fuses = false;
  static constexpr bool runs(const isa::Row& row) {
    return !row.uses_fpu() && row.timing != isa::Timing::divide;
  }

  [[nodiscard]] bool fetched(const isa::Instruction* instruction) const {
    return memory->fetches(code.address_of(instruction));
  }

  [[gnu::always_inline]] bool access(isa::Registers& registers, const isa::Access& access,
                                     Cycle round) {
    const Address address = access.first_byte();
    if (!home->holds(address) || !access.aligned() ||
        !memory->would_hit(address, access.writes()) || !home->present(address) ||
        registers[isa::reg::sp] < stack_limit) [[unlikely]] {
      return false;
    }
    Sprint::Claim& claim = claims[memory->data_line_of(address)];
    claim.first_user = claim.first_user < first_stamp ? stamp : claim.first_user;
    if (!access.writes()) {
      if ((claim.writer >= first_stamp && claim.writer != stamp) || access.target == isa::reg::sink)
          [[unlikely]] {
        return false;
      }
      ++reads;
    } else {
      if (claim.first_user != stamp || log == log_end || home->may_be_reserved(address) ||
          code.overlaps(address, access.size)) [[unlikely]] {
        return false;
      }
      claim.writer = stamp;
      u8* word = home->host(align_down(address, word_bytes));
      *log++ = {word, load_as<u64>(word)};
    }
    last_access_round = round + 1;
    perform_plain(registers, access, home->host(address));
    return true;
  }
};

}  // namespace

u64 Sprint::run(const Rotation& rotation, u64 wanted) {
  size_ = rotation.size();
  legs_.resize(std::max<std::size_t>(legs_.size(), size_));
  claims_.resize(memory_->data_lines());
  for (u32 place = 0; place < size_; ++place) {
    Leg& leg = legs_[place];
    leg.context = rotation[place].context;
    leg.replays = leg.context->stalled();
    leg.stamp = ++stamps_;
    leg.rounds = 0;
    if (!leg.replays && wanted > 0) {
      leg.start = leg.context->registers;
      run_leg(leg, wanted);
      wanted = leg.rounds;
    }
  }
  shorten(wanted);
  return wanted;
}

void Sprint::run_leg(Leg& leg, u64 rounds) {
  leg.log.resize(log_entries);
  leg.mix.assign(core_->probes().mixes != nullptr ? isa::rows().size() : 0, 0);
  SprintCore core{{core_->code().view()},   &core_->home(),      memory_,
                  claims_.data(),           legs_.front().stamp, leg.stamp,
                  leg.context->stack_limit, leg.log.data(),      leg.log.data() + log_entries};
  u64* mix = leg.mix.empty() ? nullptr : leg.mix.data();
  leg.rounds = interpret(leg.context->registers, core, mix, 0, rounds).retired;
  leg.reads = core.reads;
  leg.writes = static_cast<u64>(core.log - leg.log.data());
  leg.last_access_round = core.last_access_round;
}

/// No leg has read what another wrote, so each can be undone alone.
void Sprint::shorten(u64 rounds) {
  const std::span legs = std::span(legs_).first(size_);
  for (Leg& leg : legs) {
    leg.stamp = ++stamps_;
    if (leg.rounds > rounds) {
      take_back(std::span(leg.log).first(leg.writes));
      leg.context->registers = leg.start;
      run_leg(leg, rounds);
    }
  }
}

void Sprint::settle(u64 rounds) {
  shorten(rounds);
  u64 latest = 1;
  for (Leg& leg : std::span(legs_).first(rounds > 0 ? size_ : 0)) {
    if (leg.replays) {
      core_->replay(*leg.context, rounds);
      continue;
    }
    count(leg, rounds);
    if (leg.last_access_round >= latest) {
      latest = leg.last_access_round;
      memory_->note_user(leg.context->thread_id);
    }
  }
}

void Sprint::count(Leg& leg, u64 rounds) {
  Context& context = *leg.context;
  context.passes += rounds;
  core_->count_retired(context, rounds);
  core_->profile().total(MESH_STEPS) += rounds;
  memory_->count_hits(leg.reads, leg.writes);
  if (u64* mix = core_->probes().mix_of(context.thread_id)) {
    std::ranges::transform(leg.mix, std::span(mix, leg.mix.size()), mix, std::plus{});
  }
}

}  // namespace hecaton::mamba
