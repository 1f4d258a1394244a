// What the loader's sources share of llvm::object.
#pragma once

#include <llvm/Object/ELFObjectFile.h>

#include "loader/elf_file.hpp"
#include "loader/input.hpp"

namespace hecaton::loader {

using Image = llvm::object::ELF64LEFile;
using Section = llvm::object::ELF64LE::Shdr;

/// The iterators of llvm::object abort on a damaged file; the calls of this class return errors.
inline const Image& elf_of(const ElfFile& file) {
  return llvm::cast<llvm::object::ELF64LEObjectFile>(file.object()).getELFFile();
}

inline InputError damaged(const ElfFile& file, const std::string& detail) {
  return {file.name(), "truncated or damaged ELF file (" + detail + ")"};
}

template <class T>
T require(const ElfFile& file, llvm::Expected<T> result) {
  if (!result) {
    throw damaged(file, llvm::toString(result.takeError()));
  }
  return std::move(*result);
}

template <class T>
T or_empty(llvm::Expected<T> result) {
  return llvm::expectedToOptional(std::move(result)).value_or(T{});
}

}  // namespace hecaton::loader
