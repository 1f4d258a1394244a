// Runs a guest through the library, whole and in steps, and prints what a test can check.
#include <hecaton.hpp>
#include <iostream>
#include <vector>

namespace {

bool refuses_to_run(hecaton::Emulator& emulator) try {
  emulator.run();
  return false;
} catch (const std::logic_error&) {
  return true;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv, argv + argc);
  hecaton::Emulator whole(words.at(1));
  const int status = whole.run();

  hecaton::Emulator stepped(words.at(1));
  std::uint64_t seen = 0;
  stepped.add_observer([&](const hecaton::Emulator::Instruction& /*instruction*/) { ++seen; });
  stepped.step(10);
  std::cout << stepped.counter("threads.0.instructions") << ' ' << seen << '\n';
  while (stepped.step(1000)) {
  }
  std::cout << status << ' ' << stepped.counter("cycles") << ' ' << whole.counter("cycles") << ' '
            << seen << '\n'
            << stepped.output();

  hecaton::Emulator misused(words.at(1));
  misused.add_observer(
      [&](const hecaton::Emulator::Instruction& /*instruction*/) { misused.run(); });
  hecaton::Emulator abandoned(words.at(1));
  const bool refused_at_first = refuses_to_run(misused);
  return refused_at_first && refuses_to_run(misused) && abandoned.step() ? 0 : 1;
} catch (const std::exception& error) {
  std::cout << error.what() << '\n';
  return 2;
}
