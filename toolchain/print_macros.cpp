// A step of the build: writes the assembler macros that guest code includes.
#include <fstream>
#include <iostream>
#include <span>

#include "isa/syntax.hpp"

int main(int argc, char** argv) {
  const std::span arguments(argv, static_cast<std::size_t>(argc));
  if (arguments.size() < 2) {
    std::cerr << "usage: print_macros FILE [FEATURE...]\n";
    return 2;
  }
  auto features = hecaton::isa::Features::none;
  for (const char* name : arguments.subspan(2)) {
    const auto feature = hecaton::isa::feature_named(name);
    if (!feature) {
      std::cerr << "print_macros: there is no feature '" << name << "'\n";
      return 2;
    }
    features = features | *feature;
  }
  std::ofstream file(arguments[1]);
  file << hecaton::isa::extension_macros(features) << std::flush;
  return file ? 0 : 1;
}
