#include "emulator/host/file_calls.hpp"

#include <algorithm>
#include <vector>

namespace hecaton::host {
namespace {

using Kind = Errand::Kind;

constexpr u64 here = abi::at_working_directory;
constexpr u64 no_offset = ~u64{0};
constexpr u64 most_at_once = u64{256} << 20;

struct Vector {
  Address base;
  u64 size;
};

class FileCall {
public:
  FileCall(const Call& call, Outside& outside) : call_(&call), outside_(&outside) {}

  [[nodiscard]] std::optional<Result> on_descriptor() const {
    using enum abi::Call;
    const u64 file = descriptor(0);
    switch (call_->name()) {
      case read:
        return read_into({{argument(1), argument(2)}}, no_offset);
      case pread64:
        return read_into({{argument(1), argument(2)}}, offset());
      case readv:
        return read_into(vectors(), no_offset);
      case write:
        return write_from({{argument(1), argument(2)}}, no_offset);
      case pwrite64:
        return write_from({{argument(1), argument(2)}}, offset());
      case writev:
        return write_from(vectors(), no_offset);
      case close:
        return ask({Kind::close, file}).result;
      case lseek:
        return ask({Kind::seek, file, {argument(1), argument(2)}}).result;
      case ftruncate:
        return ask({Kind::truncate, file, {argument(1)}}).result;
      case fsync:
      case fdatasync:
        return std::min<Result>(ask({Kind::flags, file}).result, 0);
      case dup:
        return ask({Kind::duplicate, file}).result;
      case dup2:
      case dup3:
        return ask({Kind::duplicate, file, {descriptor(1), 1}}).result;
      case fcntl:
        return control(file);
      case ioctl:
        return control_terminal(file);
      case getdents64:
        call_->require_writable(argument(1), argument(2));
        return give(ask({Kind::list, file, {argument(2)}}), argument(1));
      case fstat:
        return give(status(file, "", abi::at_empty_path), argument(1));
      default:
        return std::nullopt;
    }
  }

  [[nodiscard]] std::optional<Result> on_path() const {
    using enum abi::Call;
    // The newer calls take a directory first, and then the same arguments.
    const bool relative = call_->name() >= openat;
    const unsigned first = relative ? 1 : 0;
    const u64 directory = relative ? descriptor(0) : here;
    const auto on_name = [&](Kind kind, u64 number, u64 second = 0) {
      return ask({kind, directory, {number, second}, call_->text(first)});
    };
    switch (call_->name()) {
      case open:
      case openat:
        return on_name(Kind::open, argument(first + 1), argument(first + 2)).result;
      case stat:
      case lstat:
        return give(on_name(Kind::status, call_->name() == lstat ? abi::at_no_follow : 0),
                    argument(1));
      case newfstatat:
        return give(on_name(Kind::status, argument(3)), argument(2));
      case statx:
        return give_extended(on_name(Kind::status, argument(2)));
      case access:
      case faccessat:
      case faccessat2:
        return on_name(Kind::access, argument(first + 1)).result;
      case mkdir:
      case mkdirat:
        return on_name(Kind::make_directory, argument(first + 1)).result;
      case unlink:
      case rmdir:
        return on_name(Kind::unlink, call_->name() == rmdir ? abi::at_directory : 0).result;
      case unlinkat:
        return on_name(Kind::unlink, argument(2)).result;
      case rename:
        return ask({Kind::rename, here, {here}, call_->text(0), call_->text(1)}).result;
      case renameat:
        return ask({Kind::rename, directory, {descriptor(2)}, call_->text(1), call_->text(3)})
            .result;
      case readlink:
      case readlinkat:
        return give_link(on_name(Kind::read_link, 0), first);
      case chdir:
        return on_name(Kind::change_directory, 0).result;
      case getcwd:
        return give_directory();
      default:
        return std::nullopt;
    }
  }

private:
  [[nodiscard]] u64 argument(unsigned position) const { return call_->argument(position); }
  [[nodiscard]] u64 descriptor(unsigned position) const {
    return static_cast<u32>(argument(position));
  }
  [[nodiscard]] Answer ask(const Errand& errand) const { return outside_->serve(errand); }
  [[nodiscard]] Answer status(u64 file, const std::string& path, u64 flags) const {
    return ask({Kind::status, file, {flags}, path});
  }

  [[nodiscard]] u64 offset() const {
    if (call_->signed_argument(3) < 0) {
      throw CallFailure(EINVAL);
    }
    return argument(3);
  }

  [[nodiscard]] Result give(const Answer& answer, Address address) const {
    call_->store_text(address, answer.bytes);
    return answer.result;
  }

  [[nodiscard]] std::vector<Vector> vectors() const {
    constexpr u64 most_vectors = 1024;
    if (argument(2) > most_vectors) {
      throw CallFailure(EINVAL);
    }
    std::vector<Vector> all;
    all.reserve(argument(2));
    for (u64 index = 0; index < argument(2); ++index) {
      all.push_back(call_->load<Vector>(argument(1) + (index * sizeof(Vector))));
    }
    return all;
  }

  [[nodiscard]] Result read_into(std::vector<Vector> parts, u64 at) const {
    u64 size = 0;
    for (Vector& part : parts) {
      part.size = std::min(part.size, most_at_once - size);
      call_->require_writable(part.base, part.size);
      size += part.size;
    }
    const Answer answer = ask({Kind::read, descriptor(0), {size, at}});
    std::string_view left = answer.bytes;
    for (const Vector& part : parts) {
      call_->store_text(part.base, left.substr(0, part.size));
      left.remove_prefix(std::min(part.size, left.size()));
    }
    return answer.result;
  }

  [[nodiscard]] Result write_from(const std::vector<Vector>& parts, u64 at) const {
    Errand errand{Kind::write, descriptor(0), {0, at}};
    for (const Vector& part : parts) {
      const std::span<const u8> bytes = call_->bytes(part.base, part.size);
      errand.bytes.append(reinterpret_cast<const char*>(bytes.data()),
                          std::min(bytes.size(), most_at_once - errand.bytes.size()));
    }
    return ask(errand).result;
  }

  [[nodiscard]] Result control(u64 file) const {
    const u64 command = argument(1);
    if (command == abi::duplicate || command == abi::duplicate_closing) {
      return ask({Kind::duplicate, file, {descriptor(2)}}).result;
    }
    const Result flags = ask({Kind::flags, file}).result;
    if (flags < 0 || command == abi::get_flags) {
      return flags;
    }
    const bool harmless = command == abi::get_descriptor || command == abi::set_descriptor ||
                          command == abi::set_flags;
    return harmless ? 0 : -EINVAL;
  }

  /// Only the standard streams cannot seek, and they are terminals.
  [[nodiscard]] Result control_terminal(u64 file) const {
    const Result position = ask({Kind::seek, file, {0, SEEK_CUR}}).result;
    if (position != -ESPIPE || argument(1) != abi::get_terminal) {
      return position == -EBADF ? position : -ENOTTY;
    }
    return give({0, std::string(abi::terminal_bytes, '\0')}, argument(2));
  }

  [[nodiscard]] Result give_extended(const Answer& answer) const {
    if (answer.result == 0) {
      const auto plain = load_as<abi::Stat>(reinterpret_cast<const u8*>(answer.bytes.data()));
      call_->store(argument(4), abi::Statx{.mode = plain.mode,
                                           .inode = plain.inode,
                                           .size = plain.size,
                                           .blocks = plain.blocks});
    }
    return answer.result;
  }

  [[nodiscard]] Result give_link(const Answer& answer, unsigned first) const {
    const std::string text = answer.bytes.substr(0, argument(first + 2));
    return answer.result < 0 ? answer.result
                             : give({static_cast<Result>(text.size()), text}, argument(first + 1));
  }

  [[nodiscard]] Result give_directory() const {
    const std::string text = ask({Kind::working_directory}).bytes + '\0';
    return text.size() > argument(1) ? -ERANGE
                                     : give({static_cast<Result>(text.size()), text}, argument(0));
  }

  const Call* call_;
  Outside* outside_;
};

}  // namespace

std::optional<Result> serve_file_call(const Call& call, Outside& outside) {
  const FileCall file_call(call, outside);
  const std::optional<Result> result = file_call.on_descriptor();
  return result ? result : file_call.on_path();
}

}  // namespace hecaton::host
