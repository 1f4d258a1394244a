#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "isa/integers.hpp"

namespace llvm::object {
class ObjectFile;
}

namespace hecaton::loader {

struct CodeSection {
  std::string name;
  u64 index = 0;
  Address address = 0;
  std::span<const u8> bytes;
  /// In an object file: by offset, the symbol whose address the linker will put there.
  std::map<u64, std::string> relocations;
};

/// A little-endian n64 MIPS ELF file of any kind. Anything else is refused with an InputError.
class ElfFile {
public:
  explicit ElfFile(const std::filesystem::path& path);
  ElfFile(std::string name, std::string content);
  ElfFile(const ElfFile&) = delete;
  ElfFile& operator=(const ElfFile&) = delete;
  ~ElfFile();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view content() const { return content_; }
  [[nodiscard]] const llvm::object::ObjectFile& object() const { return *object_; }

  /// The machine that `hecaton cc` built it for.
  [[nodiscard]] std::optional<std::string> machine() const;
  [[nodiscard]] std::vector<CodeSection> code_sections() const;

private:
  std::string name_;
  std::string content_;
  std::unique_ptr<llvm::object::ObjectFile> object_;
};

}  // namespace hecaton::loader
