#include "emulator/memory/lazy_bytes.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace hecaton {

LazyBytes::LazyBytes(u64 size, Forks forks) : bytes_(nullptr, Unmap{std::max<u64>(size, 1)}) {
  const u64 length = bytes_.get_deleter().size;
  void* mapping = mmap(
      nullptr, length, PROT_READ | PROT_WRITE,
      (forks == Forks::copy ? MAP_PRIVATE : MAP_SHARED) | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapping == MAP_FAILED) {
    throw std::bad_alloc();
  }
#ifdef MADV_NOHUGEPAGE
  // With huge pages, touching the top of each guest stack would cost 2 MiB.
  madvise(mapping, length, MADV_NOHUGEPAGE);
#endif
  bytes_.reset(static_cast<u8*>(mapping));
}

void LazyBytes::Unmap::operator()(u8* bytes) const {
  munmap(bytes, size);
}

}  // namespace hecaton
