// A step of the build: writes the assembler macros that guest code includes.
#include <fstream>
#include <iostream>
#include <span>

#include "isa/syntax.hpp"

int main(int argc, char** argv) {
  const std::span arguments(argv, static_cast<std::size_t>(argc));
  const auto extension = argc == 3 ? hecaton::isa::extension_named(arguments[1]) : std::nullopt;
  if (!extension) {
    std::cerr << "usage: print_macros EXTENSION FILE\n";
    return 2;
  }
  std::ofstream file(arguments[2]);
  file << hecaton::isa::extension_macros(*extension) << std::flush;
  return file ? 0 : 1;
}
