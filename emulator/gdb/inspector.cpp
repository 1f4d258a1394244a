#include "emulator/gdb/inspector.hpp"

#include <fmt/format.h>

#include "emulator/observe/text.hpp"
#include "emulator/observe/waits.hpp"

namespace hecaton::gdb {

void apply(const Edit& edit, Machine& machine) {
  if (edit.address) {
    machine.memory_of(edit.thread).write(*edit.address, std::span(edit.bytes).first(edit.size));
  } else {
    machine.set_registers(edit.thread, load_as<isa::Registers>(edit.bytes.data()));
  }
}

Inspector::Inspector(Simulation& simulation, const observe::InFlight& in_flight,
                     std::function<bool(Edit)> record)
    : simulation_(&simulation),
      in_flight_(&in_flight),
      record_(std::move(record)),
      threads_(simulation.machine().threads()) {
  for (ThreadStatus& each : threads_) {
    in_flight.finish_loads(simulation.memory_of(each.id), each);
  }
}

const ThreadStatus* Inspector::thread(u32 id) const {
  const auto found = std::ranges::lower_bound(threads_, id, {}, &ThreadStatus::id);
  return found != threads_.end() && found->id == id ? &*found : nullptr;
}

bool Inspector::write(u32 thread, Address first, std::string_view bytes) {
  if (!bytes.empty() && !simulation_->memory_of(thread).writable(first, bytes.size())) {
    return false;
  }
  for (u64 done = 0; done < bytes.size(); done += Edit::most_bytes) {
    Edit edit{0, thread, first + done, std::min(bytes.size() - done, Edit::most_bytes), {}};
    std::memcpy(edit.bytes.data(), &bytes[done], edit.size);
    if (!record_(edit)) {
      return false;
    }
  }
  return true;
}

bool Inspector::write(u32 thread, const isa::Registers& registers) {
  const auto found = std::ranges::find(threads_, thread, &ThreadStatus::id);
  Edit edit{0, thread, std::nullopt, sizeof registers, {}};
  store_as(edit.bytes.data(), registers);
  if (found == threads_.end() || !record_(edit)) {
    return false;
  }
  found->registers = registers;
  return true;
}

const std::string& Inspector::thread_list() {
  if (thread_list_.empty()) {
    const observe::Waits waits(*simulation_, threads_);
    thread_list_ = "<threads>\n";
    for (const ThreadStatus& each : threads_) {
      thread_list_ +=
          fmt::format("<thread id=\"{:x}\" name=\"thread {}\">{}</thread>\n", each.id + 1, each.id,
                      observe::html_text(each.place + ", " + waits.describe(each)));
    }
    thread_list_ += "</threads>\n";
  }
  return thread_list_;
}

}  // namespace hecaton::gdb
