#pragma once

#include <memory>

#include "isa/integers.hpp"

namespace hecaton {

/// Zeroed host memory that costs nothing until it is touched.
class LazyBytes {
public:
  enum class Forks : u8 { copy, share };

  /// Throws std::bad_alloc.
  explicit LazyBytes(u64 size, Forks forks = Forks::copy);

  [[nodiscard]] u8* data() const { return bytes_.get(); }

private:
  struct Unmap {
    u64 size;
    void operator()(u8* bytes) const;
  };

  std::unique_ptr<u8, Unmap> bytes_;
};

}  // namespace hecaton
