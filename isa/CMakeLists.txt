add_library(hecaton_isa STATIC
  decoder.cpp
  disassembler.cpp
  execute.cpp
  features.cpp
  llvm_target.cpp
  soft_float.cpp
  syntax.cpp)
target_link_libraries(hecaton_isa PUBLIC hecaton_options fmt::fmt hecaton_llvm)
