#include "emulator/gdb/journal.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cstdio>
#include <system_error>

#include "loader/input.hpp"

namespace hecaton::gdb {
namespace {

constexpr int patience_milliseconds = 20;

void require(bool condition) {
  if (!condition) {
    throw InputError("the debugger's journal", std::generic_category().message(errno));
  }
}

int temporary_file() {
  std::FILE* file = std::tmpfile();
  require(file != nullptr);
  const int descriptor = dup(fileno(file));
  require(std::fclose(file) == 0);
  return descriptor;
}

/// Reads or writes a file from an offset of its own, since processes share the descriptor's.
struct Tape {
  int descriptor;
  u64 offset;

  void transfer(bool writes, void* bytes, std::size_t size) {
    const auto at = static_cast<off_t>(offset);
    require((writes ? pwrite(descriptor, bytes, size, at) : pread(descriptor, bytes, size, at)) ==
            static_cast<ssize_t>(size));
    offset += size;
  }

  template <class T>
  void field(bool writes, T& value) {
    transfer(writes, &value, sizeof value);
  }

  void field(bool writes, std::string& text) {
    u64 size = text.size();
    field(writes, size);
    text.resize(size);
    transfer(writes, text.data(), size);
  }

  template <class... Fields>
  void fields(bool writes, Fields&... all) {
    (field(writes, all), ...);
  }

  void errand(bool writes, host::Errand& value) {
    fields(writes, value.kind, value.descriptor, value.numbers, value.path, value.bytes);
  }
};

void ring(int bell) {
  const char nothing = 0;
  require(write(bell, &nothing, 1) == 1 || errno == EAGAIN);
}

bool has_rung(int bell, int other = -1) {
  std::array<pollfd, 2> wanted = {{{bell, POLLIN, 0}, {other, POLLIN, 0}}};
  std::array<char, 64> rings{};
  poll(wanted.data(), wanted.size(), patience_milliseconds);
  return read(bell, rings.data(), rings.size()) > 0;
}

}  // namespace

Journal::Journal(SharedState& shared, int watched, std::function<void()> while_waiting)
    : shared_(&shared),
      watched_(watched),
      while_waiting_(std::move(while_waiting)),
      answers_(temporary_file()),
      request_(temporary_file()) {
  require(pipe2(to_supervisor_.data(), O_NONBLOCK) == 0 &&
          pipe2(to_runner_.data(), O_NONBLOCK) == 0);
}

void Journal::wait_for_supervisor() {
  while (shared_->errand_pending) {
    if (!has_rung(to_runner_[0], shared_->goal.kind == Goal::Kind::leave ? -1 : watched_)) {
      while_waiting_();
    }
  }
}

host::Answer Journal::serve(const host::Errand& errand) {
  // An earlier runner may have asked for this already, and left before the answer came.
  if (offset_ == shared_->journal_end) {
    wait_for_supervisor();
  }
  if (offset_ == shared_->journal_end) {
    host::Errand copy = errand;
    Tape{request_, 0}.errand(/*writes=*/true, copy);
    shared_->errand_pending = true;
    ring(to_supervisor_[1]);
    wait_for_supervisor();
  }
  host::Answer answer;
  Tape tape{answers_, offset_};
  tape.fields(/*writes=*/false, answer.result, answer.bytes);
  offset_ = tape.offset;
  return answer;
}

void Journal::truncate() {
  shared_->journal_end = offset_;
}

void Journal::supervise(host::Outside& files) {
  has_rung(to_supervisor_[0]);
  if (!shared_->errand_pending) {
    return;
  }
  host::Errand errand;
  Tape{request_, 0}.errand(/*writes=*/false, errand);
  host::Answer answer = files.serve(errand);
  Tape tape{answers_, shared_->journal_end};
  tape.fields(/*writes=*/true, answer.result, answer.bytes);
  shared_->journal_end = tape.offset;
  shared_->errand_pending = false;
  ring(to_runner_[1]);
}

}  // namespace hecaton::gdb
