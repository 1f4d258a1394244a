add_library(hecaton_loader STATIC
  elf_file.cpp
  input.cpp
  program.cpp
  source_lines.cpp
  symbols.cpp)
target_link_libraries(hecaton_loader PUBLIC hecaton_options fmt::fmt hecaton_llvm)
