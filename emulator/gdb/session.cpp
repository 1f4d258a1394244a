#include "emulator/gdb/session.hpp"

#include <fmt/format.h>

#include <utility>

#include "emulator/gdb/registers.hpp"

namespace hecaton::gdb {
namespace {

constexpr const char* error = "E01";
/// Where a thread pointer points, past the start of its data.
constexpr u64 tls_bias = 0x7000;

std::string word_hex(u64 value) {
  return to_hex({reinterpret_cast<const char*>(&value), sizeof value});
}

}  // namespace

Session::Session(Connection& connection, SharedState& shared, Inspector& inspector,
                 const Stop& stop, int signal, Cycle now)
    : connection_(&connection),
      shared_(&shared),
      inspector_(&inspector),
      stop_(stop),
      signal_(signal),
      now_(now) {
  if (inspector.thread(stop.thread) == nullptr && !inspector.threads().empty()) {
    stop_.thread = inspector.threads().front().id;
  }
  examined_ = stop_.thread;
  continued_ = stop_.thread;
}

Resumption Session::talk(const RunControl* control) {
  if (shared_->resumed) {
    connection_->send(stop_reply());
  }
  while (!resumption_) {
    const std::optional<std::string> packet = connection_->receive(shared_->acknowledges, control);
    if (!packet) {
      return {Resumption::Kind::kill};
    }
    const std::string reply = answer(*packet);
    if (!resumption_ || !reply.empty()) {
      connection_->send(reply);
    }
  }
  return *resumption_;
}

void Session::print(Connection& connection, std::string_view text) {
  constexpr std::size_t piece = 1024;
  for (std::size_t done = 0; done < text.size(); done += piece) {
    connection.send("O" + to_hex(text.substr(done, piece)));
  }
}

std::string Session::stop_reply() const {
  std::string reply = fmt::format("T{:02x}thread:{:x};", signal_, stop_.thread + 1);
  if (stop_.reason == Stop::Reason::beginning) {
    reply += "replaylog:begin;";
  } else if (stop_.reason == Stop::Reason::point && stop_.point.watches()) {
    constexpr std::array names = {"", "", "watch", "rwatch", "awatch"};
    reply += fmt::format("{}:{:x};", names.at(static_cast<std::size_t>(stop_.point.kind)),
                         stop_.point.address);
  } else if (stop_.reason == Stop::Reason::point) {
    reply += "swbreak:;";
  }
  return reply;
}

/// The protocol's numbers begin at 1, and 0 means any.
u32 Session::thread_numbered(u64 number) const {
  return number == 0 ? stop_.thread : static_cast<u32>(number - 1);
}

/// An empty answer tells the debugger that the packet is unknown.
std::string Session::answer(std::string_view packet) {
  using Kind = Resumption::Kind;
  const char command = packet.empty() ? ' ' : packet.front();
  Cursor cursor(packet.substr(packet.empty() ? 0 : 1));
  switch (command) {
    case '?':
      return stop_reply();
    case 'q':
    case 'Q':
    case 'v':
      cursor = Cursor(packet);
      return query(cursor);
    case 'H': {
      u32& chosen = cursor.skip("c") ? continued_ : examined_;
      cursor.skip("g");
      chosen = thread_numbered(cursor.number());
      return "OK";
    }
    case 'T':
      return inspector_->thread(thread_numbered(cursor.number())) != nullptr ? "OK" : error;
    case 'g':
    case 'G':
    case 'p':
    case 'P':
      return use_registers(command, cursor);
    case 'm':
    case 'M':
    case 'X':
      return use_memory(command, cursor);
    case 'Z':
    case 'z':
      return set_point(command == 'Z', cursor);
    case 'c':
    case 'C':
    case 's':
    case 'S':
      resumption_ = {Kind::forward, continued_, command == 's' || command == 'S'};
      return "";
    case 'b':
      if (packet == "bs" || packet == "bc") {
        resumption_ = {Kind::backward, continued_, packet == "bs"};
      }
      return "";
    case 'D':
      resumption_ = {Kind::detach};
      return "OK";
    case 'k':
      resumption_ = {Kind::kill};
      return "X09";
    default:
      return "";
  }
}

std::string Session::query(Cursor& cursor) {
  if (cursor.skip("qSupported")) {
    return fmt::format(
        "PacketSize={:x};QStartNoAckMode+;qXfer:features:read+;qXfer:threads:read+;swbreak+;"
        "hwbreak+;vContSupported+;ReverseStep+;ReverseContinue+",
        longest_packet);
  }
  if (cursor.skip("qXfer:")) {
    return transfer(cursor);
  }
  if (cursor.skip("vCont;")) {
    return resume_as_listed(cursor);
  }
  if (cursor.skip("qRcmd,")) {
    print(*connection_, inspector_->monitor(from_hex(cursor.rest()).value_or(""), examined_, now_));
    return "OK";
  }
  if (cursor.skip("qGetTLSAddr:")) {
    const ThreadStatus* thread = inspector_->thread(thread_numbered(cursor.number()));
    cursor.expect(",");
    const u64 offset = cursor.number();
    return thread == nullptr
               ? error
               : fmt::format("{:x}", thread->registers.thread_pointer - tls_bias + offset);
  }
  if (cursor.skip("vKill")) {
    resumption_ = {Resumption::Kind::kill};
    return "OK";
  }
  const std::string_view name = cursor.rest();
  if (name == "QStartNoAckMode") {
    shared_->acknowledges = false;
    return "OK";
  }
  if (name == "qfThreadInfo" || name == "qsThreadInfo") {
    return list_threads(name == "qfThreadInfo");
  }
  if (name == "qHostInfo" || name == "qProcessInfo") {
    return fmt::format(
        "pid:1;triple:{};ptrsize:8;endian:little;watchpoint_exceptions_received:before;",
        to_hex("mips64el-unknown-none-elf"));
  }
  if (name == "qC") {
    return fmt::format("QC{:x}", stop_.thread + 1);
  }
  if (name == "vCont?") {
    return "vCont;c;C;s;S";
  }
  return name == "qAttached" ? "0" : "";
}

/// A signal to deliver is ignored, since guests have no handlers.
std::string Session::resume_as_listed(Cursor& cursor) {
  Resumption resumption{.alone = true};
  do {
    const bool with_signal = cursor.rest().starts_with('C') || cursor.rest().starts_with('S');
    const bool steps = cursor.skip("s") || cursor.skip("S");
    if (!steps && !cursor.skip("C")) {
      cursor.expect("c");
    }
    if (with_signal) {
      cursor.number();
    }
    const u64 number = cursor.skip(":") ? cursor.number() : 0;
    resumption.alone = resumption.alone && number != 0 && resumption.thread == no_thread;
    if (!resumption.steps && (steps || resumption.thread == no_thread)) {
      resumption.thread = thread_numbered(number);
      resumption.steps = steps;
    }
  } while (cursor.skip(";"));
  if (cursor.failed() || inspector_->thread(resumption.thread) == nullptr) {
    // With no thread left there is nothing to name, and the run can only end.
    if (cursor.failed() || !inspector_->threads().empty()) {
      return error;
    }
  }
  resumption_ = resumption;
  return "";
}

std::string Session::transfer(Cursor& cursor) {
  const bool threads = cursor.skip("threads:read::");
  if (!threads && !cursor.skip("features:read:target.xml:")) {
    return "";
  }
  const std::string description = threads ? "" : target_description();
  const std::string_view whole = threads ? inspector_->thread_list() : description;
  const u64 offset = std::min<u64>(cursor.number(), whole.size());
  cursor.expect(",");
  const std::string_view part = whole.substr(offset, std::min(cursor.number(), longest_packet / 2));
  return cursor.failed()
             ? error
             : fmt::format("{}{}", offset + part.size() < whole.size() ? 'm' : 'l', part);
}

std::string Session::list_threads(bool from_start) {
  listed_ = from_start ? 0 : listed_;
  std::string reply;
  for (; listed_ < inspector_->threads().size() && reply.size() < longest_packet / 2; ++listed_) {
    reply +=
        fmt::format("{}{:x}", reply.empty() ? 'm' : ',', inspector_->threads()[listed_].id + 1);
  }
  return reply.empty() ? "l" : reply;
}

std::string Session::use_registers(char command, Cursor& cursor) {
  const ThreadStatus* thread = inspector_->thread(examined_);
  const bool all = command == 'g' || command == 'G';
  const u64 first = all ? 0 : cursor.number();
  if (thread == nullptr || cursor.failed() || first >= register_count) {
    return error;
  }
  const unsigned count = all ? register_count : 1;
  isa::Registers registers = thread->registers;
  if (command == 'g' || command == 'p') {
    std::string reply;
    for (unsigned index = 0; index < count; ++index) {
      reply += word_hex(read_register(registers, static_cast<unsigned>(first) + index));
    }
    return reply;
  }
  cursor.skip("=");
  const std::string bytes = from_hex(cursor.rest()).value_or("");
  if (bytes.size() != count * sizeof(u64)) {
    return error;
  }
  for (unsigned index = 0; index < count; ++index) {
    write_register(registers, static_cast<unsigned>(first) + index,
                   load_as<u64>(reinterpret_cast<const u8*>(&bytes[index * sizeof(u64)])));
  }
  // After calling a function, the debugger puts the pc back, and knows nothing of the branch.
  std::optional<isa::ProgramCounter>& slot = shared_->left_delay_slot;
  if (thread->registers.pc.in_delay_slot() && registers.pc != thread->registers.pc) {
    slot = thread->registers.pc;
  } else if (slot && slot->current == registers.pc.current &&
             registers.pc != thread->registers.pc) {
    registers.pc = *slot;
    slot.reset();
  }
  return inspector_->write(examined_, registers) ? "OK" : error;
}

std::string Session::use_memory(char command, Cursor& cursor) {
  const Address address = cursor.number();
  cursor.expect(",");
  const u64 size = cursor.number();
  if (command == 'm') {
    const std::string bytes =
        inspector_->read(examined_, address, std::min(size, longest_packet / 2));
    return cursor.failed() || bytes.empty() ? error : to_hex(bytes);
  }
  cursor.expect(":");
  const std::optional<std::string> bytes =
      command == 'X' ? std::string(cursor.rest()) : from_hex(cursor.rest());
  const bool valid = !cursor.failed() && bytes && bytes->size() == size;
  return valid && inspector_->write(examined_, address, *bytes) ? "OK" : error;
}

std::string Session::set_point(bool inserts, Cursor& cursor) {
  const u64 kind = cursor.number();
  cursor.expect(",");
  const Address address = cursor.number();
  cursor.expect(",");
  const StopPoint point{static_cast<StopPoint::Kind>(kind), address, cursor.number()};
  if (kind > static_cast<u64>(StopPoint::Kind::access) || cursor.failed()) {
    return cursor.failed() ? error : "";
  }
  shared_->points.remove_if([&](const StopPoint& each) { return each == point; });
  return !inserts || shared_->points.add(point) ? "OK" : error;
}

}  // namespace hecaton::gdb
