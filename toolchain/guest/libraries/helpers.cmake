# libhelpers.a: the routines that compiled code calls for software floating point, 128-bit integers
# and complex numbers. Debian's cross libgcc.a is position-independent and hard-float.
set(gcc "${SOURCES}/gcc")

file(GLOB sources "${gcc}/libgcc/soft-fp/*.c")
list(FILTER sources EXCLUDE REGEX "(hf|xf)[^/]*$")
add_members(helpers ${sources})

foreach(routine IN ITEMS muldi3 divdi3 moddi3 udivdi3 umoddi3 udivmoddi4 ashldi3 ashrdi3 lshrdi3
    clz mulsc3 muldc3 multc3 divsc3 divdc3 divtc3 powisf2 powidf2 powitf2)
  add_member(helpers ${routine} "${gcc}/libgcc/libgcc2.c" L_${routine})
endforeach()

# libgcc2.c expects these from a configured GCC; helpers_include/tm.h says all that it needs.
foreach(header IN ITEMS tconfig tsystem coretypes libgcc_tm)
  file(CONFIGURE OUTPUT "empty/${header}.h" CONTENT "")
endforeach()

# Without __mips_hard_float these leave the FCSR alone: they round to nearest, and raise no flags.
add_archive(helpers -std=gnu89 -U__mips_hard_float
  -D__libgcc_cmp_return__=__word__ -D__libgcc_shift_count__=__word__
  "-I${CMAKE_CURRENT_SOURCE_DIR}/helpers_include" "-I${CMAKE_BINARY_DIR}/empty"
  "-I${gcc}/include" "-I${gcc}/libgcc/config/mips")
