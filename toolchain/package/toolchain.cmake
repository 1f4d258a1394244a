# For guest projects: cmake --toolchain PREFIX/share/hecaton/toolchain.cmake -DHECATON_MACHINE=mamba
set(HECATON_MACHINE c64 CACHE STRING "c64, mamba or mips64")
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES HECATON_MACHINE)
get_filename_component(hecaton "${CMAKE_CURRENT_LIST_DIR}/../../bin/hecaton" ABSOLUTE)

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR mips64el)
set(CMAKE_C_COMPILER "${hecaton}" cc --machine ${HECATON_MACHINE})
set(CMAKE_ASM_COMPILER ${CMAKE_C_COMPILER})
set(CMAKE_CROSSCOMPILING_EMULATOR "${hecaton}" run --quiet)
