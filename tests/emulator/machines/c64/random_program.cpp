#include "tests/emulator/machines/c64/random_program.hpp"

#include <fmt/format.h>

#include <array>

namespace hecaton::test {
namespace {

// $8-$15 hold data. $16 is in SRAM, $17 in DRAM, $18 in the unit's own scratchpad, $19 in its
// neighbour's, $20 in unit 0's, and $21 in its stack. $22 is the neighbour's ports.
constexpr std::string_view prologue = R"(
        mfspr $30, 1
        bnez $30, 2f
        dla $1, handler
        mtspr $1, 32
        li $1, {mask}
        mtspr $1, 33
        li $1, {units}
        sigarm $0, $1
        dli $22, 0x10000000000
1:      daddiu $1, $1, -1
        dsll32 $2, $1, 0
        daddu $2, $2, $22
        beqz $1, 2f
        nop
        b 1b
        sd $0, 0($2)
2:      dli $16, 0x10000000
        dli $17, 0x100100000
        daddiu $18, $sp, -256
        dli $20, 0x1007fffff00
        daddiu $1, $30, 1
        li $2, {units}
        ddivu $0, $1, $2
        mfhi $1
        dsll32 $1, $1, 0
        daddu $19, $20, $1
        dli $21, -16448
        daddu $21, $21, $sp
        dli $22, 0x10000000000
        daddu $22, $22, $1
        dla $1, 3f
        mtspr $1, 17
        mtspr $0, 19
        daddiu $8, $30, 3
        rft
3:      li $23, {rounds}
        andi $1, $30, 1
        bnez $1, odd
        nop
)";

// Skips what trapped, unless it was an interrupt. A supervisor call protects part of each
// scratchpad, or ends that.
constexpr std::string_view handler = R"(
handler:
        mfspr $26, 0
        daddu $15, $15, $26
        mfspr $26, 12
        li $27, 13
        beq $26, $27, 2f
        li $27, 12
        bne $26, $27, 1f
        andi $27, $8, 16
        mtspr $18, 34
        daddu $27, $27, $18
        mtspr $27, 35
1:      mfspr $27, 18
        mtspr $27, 17
2:      rft
patched:
        daddiu $14, $14, 1
        jr $ra
        xor $13, $13, $14
name:   .asciz "r"
)";

// {0}, {1} and {2} are data registers, {3} is a base, {4} a word's offset, {5} a small count.
constexpr std::array private_steps = {
    "daddu ${0}, ${1}, ${2}",
    "xori ${0}, ${1}, {4}; drotr ${1}, ${0}, {5}",
    "dmultu ${1}, ${2}; mflo ${0}",
    "mul ${0}, ${1}, ${2}",
    "ddivu $0, ${1}, ${2}",
    "mfhi ${0}",
    "ld ${0}, {4}($18)",
    "sd ${0}, {4}($18)",
    "sb ${0}, {4}+3($18); lw ${1}, {4}($18)",
    "ldl ${0}, {4}+2($18); swr ${1}, {4}+1($18)",
    "ld $0, {4}($18); nop",
    "andi $1, ${0}, 4; beqz $1, 1f; daddiu ${1}, ${1}, 1; daddu ${2}, ${2}, ${1}; 1:",
    "andi $1, ${0}, 2; bnel $1, $0, 1f; daddiu ${1}, ${1}, 3; 1:",
    "jal patched; nop",
    "dmfc1 ${0}, $f{1}; sdc1 $f{2}, {4}($18)",
};

constexpr std::array shared_steps = {
    "ld ${0}, {4}(${3})",
    "ld ${0}, {4}(${3}); ld ${1}, {4}+64(${3}); lwc1 $f{2}, {4}(${3})",
    "sd ${0}, {4}(${3})",
    "sd ${0}, {4}($19)",
    ".rept 12; sd ${0}, {4}(${3}); .endr",
    "amoadd.d ${0}, ${1}, (${3})",
    "amoxor.w.nr ${1}, (${3}); cas.d ${0}, ${1}, ${2}, (${3})",
    "lld ${0}, {4}(${3})",
    "scd ${0}, {4}(${3})",
    "lld ${0}, 0(${3}); daddiu ${0}, ${0}, 1; scd ${0}, 0(${3})",
    "daddiu $1, ${3}, {4}; swlock_l ${0}, ${1}, ($1); sd ${2}, 0($1); sunlock ($1)",
    "daddiu $1, ${3}, {4}; sswsr_w1 ${0}, ${1}, ($1)",
    "daddiu $1, ${3}, {4}; sswsr_r1 ${0}, ${1}, ($1); srlock_l ${2}, $0, (${3})",
    "daddiu $1, ${3}, {4}; ldm $8, {5}, ($1)",
    "daddiu $1, ${3}, {4}; stm $8, {5}, ($1)",
    "dmtc1 ${0}, $f{0}; cvt.d.l $f{1}, $f{0}; add.d $f{2}, $f{1}, $f{2}",
    "mul.d $f{0}, $f{1}, $f{2}; c.lt.d $f{0}, $f{1}; movt ${0}, ${1}, $fcc0",
    "div.d $f{0}, $f{1}, $f{2}",
    "mfspr $1, 0; daddu ${0}, ${0}, $1",
    "sync",
    "li $1, {4}*{5}; sleepfor $1",
    "sd $0, 0($22)",
    "sd $0, 8($22)",
    "sigread ${0}",
    "svc",
    "teq ${0}, ${0}",
    "dla $1, patched; sb ${0}, 0($1)",
    "dla $1, patched; andi $2, ${0}, 1; dsll $2, $2, 6; ori $2, $2, 0x25; sb $2, 3($1)",
    "li $2, 5222; daddiu $5, ${3}, {4}; syscall",
    "li $2, 5001; li $4, 1; move $5, ${3}; li $6, 16; syscall",
    "dla $4, name; andi $2, $23, 1; daddiu $2, $2, 7000; syscall",
};

constexpr std::array endings = {
    "sigarrive $1, $0; sigwait $0; li $2, 5205; andi $4, $8, 63; syscall",
    "li $2, 5205; move $4, $30; syscall",
    "ld $1, 0($0)",
    "1: sleep; b 1b; nop",
    "1: ld $1, 0($18); daddiu $1, $1, 1; b 1b; sd $1, 0($18)",
};

template <class Steps>
std::string one_of(Random& random, const Steps& steps) {
  const std::string_view step = steps.at(random.below(steps.size()));
  const std::array<u64, 6> values = {8 + random.below(8), 8 + random.below(8),
                                     8 + random.below(8), 16 + random.below(6),
                                     8 * random.below(9), 1 + random.below(8)};
  return fmt::format(fmt::runtime(step), values[0], values[1], values[2], values[3], values[4],
                     values[5]) +
         '\n';
}

std::string private_loop(Random& random) {
  std::string text =
      fmt::format("andi $24, $8, {}\n9:\n", low_bits(static_cast<unsigned>(random.below(8))));
  for (u64 left = 1 + random.below(10); left > 0; --left) {
    text += one_of(random, private_steps);
  }
  return text + "bnez $24, 9b; daddiu $24, $24, -1\n";
}

std::string thread(Random& random, const char* label, u64 barriers) {
  std::string text = fmt::format("{}:\n", label);
  const u64 sharing = 1 + random.below(7);
  for (u64 part = 0; part <= barriers; ++part) {
    for (u64 left = 4 + random.below(30); left > 0; --left) {
      text += random.below(8) < sharing ? one_of(random, shared_steps) : private_loop(random);
    }
    text += part < barriers ? "sigarrive $9, $0; sigwait $0\n" : "";
  }
  return text + fmt::format("bnez $23, {}; daddiu $23, $23, -1\n", label) + one_of(random, endings);
}

}  // namespace

std::string random_program(Random& random, u32 units) {
  constexpr u64 handled = (1 << 6) | (1 << 10) | (1 << 12) | (1 << 13) | (1 << 14) | (1 << 15);
  const u64 barriers = random.below(2);
  std::string text = fmt::format(prologue, fmt::arg("mask", handled), fmt::arg("units", units),
                                 fmt::arg("rounds", random.below(6)));
  text += thread(random, "even", barriers);
  text += thread(random, "odd", barriers);
  return text + std::string(handler);
}

std::vector<std::string> random_chip(Random& random, u32 units) {
  const u64 per_processor = 1 + random.below(3);
  std::vector<std::string> chip = {fmt::format("units_per_processor={}", per_processor),
                                   fmt::format("processors={}", (units / per_processor) + 1),
                                   "crossbar.ports=256"};
  for (const auto& [key, bound] : {std::pair<const char*, u64>{"crossbar.processor_fifo", 3},
                                   {"crossbar.memory_fifo", 3},
                                   {"icache.processors", 3},
                                   {"scratchpad.latency", 4},
                                   {"sram.latency", 30},
                                   {"dram.latency", 60},
                                   {"wake_latency", 30},
                                   {"signal_bus.latency", 5},
                                   {"ssb.sram_entries", 4},
                                   {"reservations", 2}}) {
    if (random.below(3) == 0) {
      chip.push_back(fmt::format("{}={}", key, (bound >= 30 ? 2 : 1) + random.below(bound)));
    }
  }
  if (random.below(3) == 0) {
    chip.insert(chip.end(),
                {"icache.ways=2", fmt::format("icache.size={}", 128 << random.below(4))});
  }
  return chip;
}

}  // namespace hecaton::test
