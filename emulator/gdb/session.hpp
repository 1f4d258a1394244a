#pragma once

#include "emulator/gdb/connection.hpp"
#include "emulator/gdb/inspector.hpp"

namespace hecaton::gdb {

/// How the debugger lets the guest go on.
struct Resumption {
  enum class Kind : u8 { forward, backward, detach, kill };

  Kind kind = Kind::forward;
  u32 thread = no_thread;
  bool steps = false;
  bool alone = false;
};

/// The conversation with the debugger during one stop.
class Session {
public:
  /// `signal` is in gdb's own numbering.
  Session(Connection& connection, SharedState& shared, Inspector& inspector, const Stop& stop,
          int signal, Cycle now);

  Resumption talk(const RunControl* control);

  /// Text for the debugger's console. It may only precede a stop or the end of a `monitor` command.
  static void print(Connection& connection, std::string_view text);

private:
  std::string answer(std::string_view packet);
  std::string query(Cursor& cursor);
  std::string resume_as_listed(Cursor& cursor);
  std::string transfer(Cursor& cursor);
  std::string list_threads(bool from_start);
  std::string use_registers(char command, Cursor& cursor);
  std::string use_memory(char command, Cursor& cursor);
  std::string set_point(bool inserts, Cursor& cursor);
  [[nodiscard]] std::string stop_reply() const;
  [[nodiscard]] u32 thread_numbered(u64 number) const;

  Connection* connection_;
  SharedState* shared_;
  Inspector* inspector_;
  Stop stop_;
  int signal_;
  Cycle now_;
  u32 examined_;
  u32 continued_;
  std::size_t listed_ = 0;
  std::optional<Resumption> resumption_;
};

}  // namespace hecaton::gdb
