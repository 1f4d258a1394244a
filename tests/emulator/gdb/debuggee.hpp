#pragma once

#include "tests/support/workspace.hpp"

namespace hecaton::test {

/// A C program in a workspace, and a real debugger on it.
struct Debuggee : Workspace {
  void build(std::string_view source, const std::string& flags = "-O0") const;

  /// Runs gdb's commands, one to a line, on `hecaton run OPTIONS --gdb - p`. Returns all output.
  [[nodiscard]] std::string gdb(const std::string& commands, const std::string& options = "") const;

  /// Starts `hecaton run OPTIONS --gdb 0 p`, then the shell's `client` with $port set, then waits.
  [[nodiscard]] Finished serve(const std::string& options, const std::string& client) const;
};

/// The parts must come in this order.
void check_in_order(const std::string& text, const std::vector<std::string>& parts);

}  // namespace hecaton::test
