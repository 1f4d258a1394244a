add_library(hecaton_toolchain STATIC
  assembler.cpp
  compiler.cpp
  compiler_arguments.cpp
  listing.cpp
  temporary_directory.cpp)
target_link_libraries(hecaton_toolchain PUBLIC hecaton_isa hecaton_loader)
target_compile_definitions(hecaton_toolchain PRIVATE
  HECATON_CLANG="${HECATON_CLANG}" HECATON_LLD="${HECATON_LLD}")

add_executable(print_macros print_macros.cpp)
target_link_libraries(print_macros PRIVATE hecaton_isa)

include(sysroot.cmake)
add_sysroot(c64 PORT c64 FLAGS -D__c64__
  FEATURES special_registers sleep supervisor compare_and_swap atomics blocks ssb signal_bus)
add_sysroot(mamba PORT mamba FLAGS -msoft-float -D__mamba__
  FEATURES special_registers exception_return presence)
add_sysroot(mips64 PORT mips64 FLAGS -msoft-float -D__mips64_system__
  FEATURES special_registers exception_return sleep compare_and_swap)
