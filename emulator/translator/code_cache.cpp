#include "emulator/translator/code_cache.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <bit>

namespace hecaton::translator {
namespace {

constexpr u64 host_line_bytes = 64;

u64 host_page_bytes() {
  return static_cast<u64>(getpagesize());
}

}  // namespace

std::unique_ptr<CodeCache> CodeCache::create(u64 table_entries, u64 code_bytes) {
  code_bytes = align_up(code_bytes, host_page_bytes());
  const u64 size = align_up(table_entries * sizeof(u8*), host_page_bytes()) + code_bytes;
  void* mapping = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapping == MAP_FAILED) {
    return nullptr;
  }
  return std::unique_ptr<CodeCache>(
      new CodeCache({static_cast<u8*>(mapping), size}, table_entries, code_bytes));
}

CodeCache::CodeCache(std::span<u8> mapping, u64 table_entries, u64 code_bytes)
    : mapping_(mapping),
      table_(std::bit_cast<const u8**>(mapping.data()), table_entries),
      code_(mapping.last(code_bytes)) {}

CodeCache::~CodeCache() {
  munmap(mapping_.data(), mapping_.size());
}

bool CodeCache::append(std::span<const u8> code) {
  const u64 first = align_down(used_, host_page_bytes());
  const u64 size = used_ + code.size() - first;
  if (mprotect(&code_[first], size, PROT_READ | PROT_WRITE) != 0) {
    return false;
  }
  std::ranges::copy(code, &code_[used_]);
  used_ = align_up(used_ + code.size(), host_line_bytes);
  return mprotect(&code_[first], size, PROT_READ | PROT_EXEC) == 0;
}

}  // namespace hecaton::translator
