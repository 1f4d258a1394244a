#pragma once

#include <functional>
#include <memory>
#include <string>

namespace hecaton::observe {

/// Takes a file's bytes, a piece at a time.
using Sink = std::function<void(std::string_view)>;

/// Collects small pieces of text for a sink, and can compress them with Zstandard.
class Stream {
public:
  explicit Stream(Sink sink, bool compressed = false);
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  ~Stream();

  /// Append to it, and then call `drain`.
  std::string& buffer() { return buffer_; }
  void drain() {
    if (buffer_.size() >= piece_bytes) {
      pass_on(/*last=*/false);
    }
  }
  void close() { pass_on(/*last=*/true); }

private:
  static constexpr std::size_t piece_bytes = std::size_t{1} << 16;
  struct Compressor;

  void pass_on(bool last);

  Sink sink_;
  std::string buffer_;
  std::unique_ptr<Compressor> compressor_;
};

}  // namespace hecaton::observe
