#include "emulator/gdb/connection.hpp"

#include <arpa/inet.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "loader/input.hpp"

namespace hecaton::gdb {
namespace {

bool is_readable(int descriptor, int milliseconds) {
  pollfd wanted{descriptor, POLLIN, 0};
  return poll(&wanted, 1, milliseconds) > 0;
}

}  // namespace

Connection Connection::on_standard_streams() {
  const Connection connection(dup(STDIN_FILENO), dup(STDOUT_FILENO));
  const int nothing = open("/dev/null", O_RDONLY);
  dup2(nothing, STDIN_FILENO);
  close(nothing);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  return connection;
}

Connection Connection::accept(u16 port, const std::function<void(u16 port)>& listening) {
  const auto require = [&](int result) {
    if (result < 0) {
      throw InputError(fmt::format("--gdb {}", port), std::generic_category().message(errno));
    }
    return result;
  };
  const int yes = 1;
  const int listener = require(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
  setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  require(bind(listener, reinterpret_cast<sockaddr*>(&address), size));
  require(listen(listener, 1));
  require(getsockname(listener, reinterpret_cast<sockaddr*>(&address), &size));
  listening(ntohs(address.sin_port));
  const int accepted = require(::accept(listener, nullptr, nullptr));
  close(listener);
  setsockopt(accepted, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof yes);
  return {accepted, accepted};
}

bool Connection::read_more() {
  std::array<char, 4096> chunk{};
  const ssize_t count = read(input_, chunk.data(), chunk.size());
  unread_.append(chunk.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  return count > 0 || (count < 0 && errno == EINTR);
}

std::optional<std::string> Connection::receive(bool acknowledge, const RunControl* control) {
  constexpr int patience = 100;
  using Event = PacketParser::Event;
  for (;;) {
    Event event = Event::nothing;
    std::size_t used = 0;
    while (used < unread_.size() && event == Event::nothing) {
      event = parser_.take(unread_[used++]);
    }
    unread_.erase(0, used);
    if (acknowledge && event != Event::nothing && event < Event::interrupt) {
      write_all(event == Event::damaged ? "-" : "+");
    }
    if (event == Event::packet) {
      return parser_.packet();
    }
    if (event == Event::oversized || (event == Event::damaged && !acknowledge)) {
      send("E01");
    } else if (event == Event::resend && acknowledge) {
      write_all(last_sent_);
    }
    const bool interrupted = control != nullptr && control->interrupt;
    if (interrupted || (unread_.empty() && is_readable(input_, patience) && !read_more())) {
      return std::nullopt;
    }
  }
}

void Connection::send(std::string_view payload) {
  last_sent_ = frame(payload);
  write_all(last_sent_);
}

/// A debugger that has gone is noticed at the next read.
void Connection::write_all(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = write(output_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) {
      return;
    }
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
}

/// In all-stop mode nothing but an interrupt may come while the guest runs.
Connection::News Connection::poll() {
  if (is_readable(input_, 0) && !read_more()) {
    return News::gone;
  }
  News news = News::none;
  for (const char byte : std::exchange(unread_, {})) {
    news = parser_.take(byte) == PacketParser::Event::interrupt ? News::interrupt : news;
  }
  return news;
}

}  // namespace hecaton::gdb
