cmake_minimum_required(VERSION 3.25)

# Clang guarantees the tail calls that the interpreter is made of. GCC works too.
if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(CMAKE_CXX_COMPILER NAMES clang++-19 c++)
endif()

project(hecaton VERSION 0.1.0 LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The same objects make the program and the library, which shows only its own header.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
find_package(asmjit REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)
find_package(zstd REQUIRED)
find_program(HECATON_CLANG NAMES clang-19 clang HINTS "${LLVM_TOOLS_BINARY_DIR}" REQUIRED)
find_program(HECATON_LLD NAMES ld.lld-19 ld.lld HINTS "${LLVM_TOOLS_BINARY_DIR}" REQUIRED)

add_library(hecaton_options INTERFACE)
target_include_directories(hecaton_options INTERFACE "${PROJECT_SOURCE_DIR}")
# A fused multiply-add on the host would change a guest's results.
target_compile_options(hecaton_options INTERFACE -ffp-contract=off -fno-math-errno
  "-ffile-prefix-map=${PROJECT_SOURCE_DIR}/="
  -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wno-missing-field-initializers)
target_link_options(hecaton_options INTERFACE -Wl,--gc-sections -Wl,--as-needed
  "$<$<CXX_COMPILER_ID:Clang>:--ld-path=${HECATON_LLD}>")

option(HECATON_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(HECATON_FUZZ "Build the libFuzzer targets too" OFF)
if(HECATON_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all
    "$<$<BOOL:${HECATON_FUZZ}>:-fsanitize=fuzzer-no-link>")
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")
  target_compile_options(hecaton_options INTERFACE ${sanitizers})
  target_compile_definitions(hecaton_options INTERFACE HECATON_SANITIZED _GLIBCXX_ASSERTIONS)
  target_link_options(hecaton_options INTERFACE ${sanitizers})
endif()

# Most of a compilation is library headers, so a build from nothing is quicker a folder at a time.
function(unite_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER "in_${folder}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# Static components: loading the shared libLLVM takes longer than running a small guest.
llvm_map_components_to_libnames(llvm_libraries
  DebugInfoDWARF MipsAsmParser MipsDesc MipsDisassembler MipsInfo Object)
add_library(hecaton_llvm INTERFACE)
target_include_directories(hecaton_llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(hecaton_llvm INTERFACE ${llvm_libraries})

# What .ci/lint needs to parse any host source.
string(JOIN "\n" lint_flags -std=c++20 "-I${PROJECT_SOURCE_DIR}" "-isystem${LLVM_INCLUDE_DIRS}"
  "-I${PROJECT_SOURCE_DIR}/emulator/library/include"
  -DHECATON_SANITIZED -DDOCTEST_CONFIG_SUPER_FAST_ASSERTS
  [[-DHECATON_VERSION=""]] [[-DHECATON_CLANG="cc"]]
  [[-DHECATON_LLD="ld"]] [[-DHECATON_BUILD_DIR="build"]] [[-DHECATON_SOURCE_DIR="."]])
file(GENERATE OUTPUT lint/compile_flags.txt CONTENT "${lint_flags}\n")

add_subdirectory(isa)
add_subdirectory(loader)
add_subdirectory(toolchain)
add_subdirectory(emulator)
add_subdirectory(programs)
add_subdirectory(toolchain/package)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
if(HECATON_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
