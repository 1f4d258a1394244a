#pragma once

#include <functional>

#include "emulator/engine/machine.hpp"
#include "emulator/gdb/packets.hpp"

namespace hecaton::gdb {

/// The line to one debugger. It holds no state between packets that a fork would need to share.
class Connection {
public:
  /// On standard input and output. The guest then reads nothing, and writes to standard error.
  static Connection on_standard_streams();
  /// Waits on the loopback interface; port 0 takes any. Throws InputError.
  static Connection accept(u16 port, const std::function<void(u16 port)>& listening);

  [[nodiscard]] int descriptor() const { return input_; }

  /// Empty once the debugger has gone, or the run has been interrupted.
  std::optional<std::string> receive(bool acknowledge, const RunControl* control);
  void send(std::string_view payload);

  enum class News : u8 { none, interrupt, gone };
  /// While the guest runs. It does not wait.
  News poll();

private:
  Connection(int input, int output) : input_(input), output_(output) {}

  /// False at the end.
  bool read_more();
  void write_all(std::string_view bytes) const;

  int input_;
  int output_;
  PacketParser parser_;
  std::string unread_;
  std::string last_sent_;
};

}  // namespace hecaton::gdb
