#include <map>

#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

/// All events of one type in a run.
template <class Event>
struct Heard {
  explicit Heard(const loader::Program& program, const std::vector<std::string>& assignments = {},
                 bool functional = false)
      : simulation(describe(assignments, program.machine.value_or("")), program, {{"guest"}},
                   {.functional = functional}, console) {
    simulation.events().template subscribe<Event>(
        [this](const Event& event) { all.push_back(event); });
    result = simulation.run();
    REQUIRE(result.outcome == Outcome::exited(0));
  }

  [[nodiscard]] Address address_of(std::string_view name) const {
    return std::ranges::find(simulation.symbols().all(), name, &loader::Symbol::name)->address;
  }

  host::StringConsole console;
  Simulation simulation;
  std::vector<Event> all;
  RunResult result;
};

/// A letter for each access to the word: r or w, in capitals if it is atomic.
std::string uses_of(const Heard<MemoryAccess>& heard, MemoryAccess::Agent agent, u32 chip = 0) {
  std::string letters;
  for (const MemoryAccess& access : heard.all) {
    if (access.address == heard.address_of("word") && access.agent == agent &&
        access.chip == chip) {
      letters += std::string_view(access.atomic ? "RW" : "rw").at(access.wrote ? 1 : 0);
    }
  }
  return letters;
}

TEST_CASE("an access says whether an atomic wrote") {
  for (const std::string machine : {"c64", "mips64"}) {
    const loader::Program program = link_assembly(R"(
        dla $8, word; li $9, 1
        cas.d $10, $9, $9, ($8); cas.d $10, $0, $9, ($8); ld $10, 0($8); sd $0, 0($8)
        li $2, 5205; li $4, 0; syscall
        .data; .balign 8; word: .quad 0; .size word, 8)",
                                                  machine);
    for (const bool functional : {false, true}) {
      CHECK(uses_of(Heard<MemoryAccess>(program, {}, functional),
                    MemoryAccess::Agent::instruction) == "RWrw");
    }
  }
}

TEST_CASE("the accesses of system calls are reported") {
  for (const std::string machine : {"c64", "mamba"}) {
    const loader::Program program = link_assembly(R"(
        li $2, 5001; li $4, 1; dla $5, word; li $6, 8; syscall
        li $2, 5313; dla $4, word; li $5, 8; syscall
        li $2, 5205; li $4, 0; syscall
        .data; .balign 8; word: .quad 0; .size word, 8)",
                                                  machine);
    CHECK(uses_of(Heard<MemoryAccess>(program), MemoryAccess::Agent::system_call) == "rw");
  }
}

TEST_CASE("the accesses of the A-switch are reported, on the chip whose memory they use") {
  const Heard<MemoryAccess> heard(compile_c(R"(
      #include <shmem.h>
      long word;
      int main(void) {
        shmem_init();
        if (shmem_my_pe() == 0) {
          shmem_long_p(&word, 5, 1); shmem_quiet(); shmem_long_g(&word, 1);
        }
        shmem_finalize();
      })"),
                                  {"chips=2x1x1"});
  CHECK(uses_of(heard, MemoryAccess::Agent::device, 0).empty());
  CHECK(uses_of(heard, MemoryAccess::Agent::device, 1) == "wr");
}

TEST_CASE("synchronization is reported while the machine keeps its shortcuts") {
  using enum Synchronization::Kind;
  const std::string source = R"(
      #include <tnt.h>
      static tnt_barrier_t barrier;
      static void work(int id, void* unused) {
        for (volatile int turn = 0; turn < 2000; turn++) {}
        tnt_barrier_wait(&barrier);
      }
      int main(void) { tnt_barrier_init(&barrier, 5); tnt_parallel(5, work, 0); })";
  for (const std::string machine : {"c64", "mamba", "mips64"}) {
    const loader::Program program = compile_c(source, {}, machine);
    Heard<Synchronization> heard(program);
    const auto count = [&](Synchronization::Kind kind) {
      return std::ranges::count(heard.all, kind, &Synchronization::kind);
    };
    INFO(machine);
    CHECK(count(start) == 4);
    CHECK(count(signal_arrival) == (machine == "c64" ? 5 : 0));
    CHECK(count(signal_release) == count(signal_arrival));
    CHECK((count(transition) > 0) == (machine == "mamba"));
    CHECK(heard.simulation.machine().shortcuts().speculations > 0);

    Heard<Retirement> stepped(program);
    CHECK(stepped.simulation.machine().shortcuts().speculations == 0);
    CHECK(stepped.all.size() == heard.result.totals.instructions);
    CHECK(stepped.result.totals == heard.result.totals);
  }
}

}  // namespace
}  // namespace hecaton::test
