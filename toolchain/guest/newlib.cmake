# libc.a and libm.a from newlib's sources. runtime/libc supplies the system calls and the locks,
# and runtime/c64 a few routines that the chip does better.
set(sources "")
foreach(folder IN ITEMS ctype errno locale search signal stdio stdlib string syscalls time)
  file(GLOB found "${libc}/${folder}/*.c")
  list(APPEND sources ${found})
endforeach()
list(FILTER sources EXCLUDE REGEX "/(nano-.*|mallocr|hash.*|ndbm|arc4random.*|rpmatch)\\.c$")
if(MACHINE STREQUAL "c64")
  list(FILTER sources EXCLUDE REGEX "/string/(memcpy|memset)\\.c$")
endif()
add_library(c STATIC ${sources}
  "${libc}/machine/mips/setjmp.S"
  "${libc}/misc/ffs.c"
  "${libc}/posix/creat.c"
  "${libc}/reent/impure.c"
  "${libc}/reent/reent.c"
  "${libc}/reent/signgam.c"
  "${libc}/unix/basename.c"
  "${libc}/unix/dirname.c")

target_include_directories(c PRIVATE "${libc}/time")  # for sources that say <local.h>

foreach(routine IN ITEMS MALLOC FREE REALLOC CALLOC CFREE MEMALIGN VALLOC PVALLOC MALLINFO
    MALLOC_STATS MALLOC_USABLE_SIZE MALLOPT)
  string(TOLOWER "${routine}_r" name)
  add_variant(c ${name} "${libc}/stdlib/mallocr.c" INTERNAL_NEWLIB DEFINE_${routine})
endforeach()
foreach(routine IN ITEMS printf scanf wprintf wscanf)
  set(source "${libc}/stdio/vf${routine}.c")
  add_variant(c vfi${routine} "${source}" INTEGER_ONLY)
  add_variant(c svf${routine} "${source}" STRING_ONLY)
  add_variant(c svfi${routine} "${source}" INTEGER_ONLY STRING_ONLY)
endforeach()

file(GLOB sources "${libm}/common/*.c" "${libm}/math/*.c" "${libm}/complex/*.c")
# The long double routines only forward to double ones, which needs the two types to be equal.
list(FILTER sources EXCLUDE REGEX "/complex/.*l\\.c$")
list(APPEND sources "${libm}/complex/creal.c")
if(MACHINE STREQUAL "c64")
  list(FILTER sources EXCLUDE REGEX "/math/ef?_sqrt\\.c$")
endif()
add_library(m STATIC ${sources})
target_include_directories(m PRIVATE "${libm}/common")

foreach(library IN ITEMS c m)
  target_compile_definitions(${library} PRIVATE
    _COMPILING_NEWLIB REENTRANT_SYSCALLS_PROVIDED HAVE_RENAME HAVE_BLKSIZE NO_EXEC)
  target_compile_options(${library} PRIVATE -gline-tables-only -w "$<$<COMPILE_LANGUAGE:C>:\
-std=gnu99;-fno-builtin;-Wno-error=implicit-function-declaration;-Wno-error=int-conversion>")
endforeach()
