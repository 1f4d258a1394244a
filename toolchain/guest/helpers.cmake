# libhelpers.a: the routines that compiled code calls for software floating point, 128-bit integers
# and complex numbers. Debian's cross libgcc.a is position-independent and hard-float.
unpack("${GCC_TARBALL}" gcc "*/libgcc/soft-fp/*" "*/libgcc/libgcc2.*" "*/include/longlong.h"
  "*/libgcc/config/mips/sfp-machine.h" "*/COPYING.RUNTIME" "*/COPYING3")
set(gcc "${CMAKE_BINARY_DIR}/gcc")
file(COPY "${gcc}/COPYING.RUNTIME" "${gcc}/COPYING3" DESTINATION "${SYSROOT}/licences")

file(GLOB sources "${gcc}/libgcc/soft-fp/*.c")
list(FILTER sources EXCLUDE REGEX "(hf|xf)[^/]*$")
add_library(helpers STATIC ${sources})

foreach(routine IN ITEMS muldi3 divdi3 moddi3 udivdi3 umoddi3 udivmoddi4 ashldi3 ashrdi3 lshrdi3
    clz mulsc3 muldc3 multc3 divsc3 divdc3 divtc3 powisf2 powidf2 powitf2)
  add_variant(helpers ${routine} "${gcc}/libgcc/libgcc2.c" L_${routine})
endforeach()

# libgcc2.c expects these from a configured GCC; helpers_include/tm.h says all that it needs.
foreach(header IN ITEMS tconfig tsystem coretypes libgcc_tm)
  file(CONFIGURE OUTPUT "${gcc}/include/${header}.h" CONTENT "")
endforeach()
target_include_directories(helpers PRIVATE
  helpers_include "${gcc}/include" "${gcc}/libgcc/config/mips")
target_compile_definitions(helpers PRIVATE
  __libgcc_cmp_return__=__word__ __libgcc_shift_count__=__word__)
# Without __mips_hard_float these leave the FCSR alone: they round to nearest, and raise no flags.
target_compile_options(helpers PRIVATE -std=gnu89 -gline-tables-only -w -U__mips_hard_float)
