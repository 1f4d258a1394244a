#pragma once

#include <memory>
#include <ostream>

#include "isa/row.hpp"
#include "loader/elf_file.hpp"

namespace hecaton::toolchain {

/// Disassembles every code section, a word to a line, under the names of its symbols.
void write_listing(const std::shared_ptr<const loader::ElfFile>& file, isa::Features features,
                   std::ostream& out);

}  // namespace hecaton::toolchain
