#include "emulator/observe/sink.hpp"

#include <zstd.h>

#include <stdexcept>

namespace hecaton::observe {

struct Stream::Compressor {
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context{ZSTD_createCCtx(), ZSTD_freeCCtx};
  std::string packed = std::string(ZSTD_CStreamOutSize(), '\0');
};

Stream::Stream(Sink sink, bool compressed)
    : sink_(std::move(sink)), compressor_(compressed ? std::make_unique<Compressor>() : nullptr) {}

Stream::~Stream() = default;

void Stream::pass_on(bool last) {
  if (!compressor_) {
    sink_(buffer_);
    buffer_.clear();
    return;
  }
  ZSTD_inBuffer input{buffer_.data(), buffer_.size(), 0};
  for (bool more = true; more;) {
    ZSTD_outBuffer output{compressor_->packed.data(), compressor_->packed.size(), 0};
    const std::size_t left = ZSTD_compressStream2(compressor_->context.get(), &output, &input,
                                                  last ? ZSTD_e_end : ZSTD_e_continue);
    if (ZSTD_isError(left) != 0) {
      throw std::runtime_error(ZSTD_getErrorName(left));
    }
    sink_({compressor_->packed.data(), output.pos});
    more = last ? left > 0 : input.pos < input.size;
  }
  buffer_.clear();
}

}  // namespace hecaton::observe
