#include "emulator/cli/signals.hpp"

#include <csignal>

namespace hecaton::cli {

RunControl& control() {
  static RunControl shared;
  return shared;
}

/// Without SA_RESTART, so that a guest that waits for input is interrupted too.
void catch_signals() {
  struct sigaction action{};
  action.sa_handler = [](int /*number*/) { control().interrupt = true; };
  control().interrupt = false;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  action.sa_handler = SIG_IGN;
  sigaction(SIGPIPE, &action, nullptr);
}

}  // namespace hecaton::cli
