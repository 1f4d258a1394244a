# libc.a and libm.a from newlib's sources. runtime/libc supplies the system calls and the locks.
set(libc "${SOURCES}/newlib/newlib/libc")
set(libm "${SOURCES}/newlib/newlib/libm")
set(newlib_flags
  -D_COMPILING_NEWLIB -DREENTRANT_SYSCALLS_PROVIDED -DHAVE_RENAME -DHAVE_BLKSIZE -DNO_EXEC
  -std=gnu99 -fno-builtin -Wno-error=implicit-function-declaration -Wno-error=int-conversion)

set(sources "")
foreach(folder IN ITEMS ctype errno locale search signal stdio stdlib string syscalls time)
  file(GLOB found "${libc}/${folder}/*.c")
  list(APPEND sources ${found})
endforeach()
list(FILTER sources EXCLUDE REGEX "/(nano-.*|mallocr|hash.*|ndbm|arc4random.*|rpmatch)\\.c$")
add_members(c ${sources}
  "${libc}/machine/mips/setjmp.S"
  "${libc}/misc/ffs.c"
  "${libc}/posix/creat.c"
  "${libc}/reent/impure.c"
  "${libc}/reent/reent.c"
  "${libc}/reent/signgam.c"
  "${libc}/unix/basename.c"
  "${libc}/unix/dirname.c")

foreach(routine IN ITEMS MALLOC FREE REALLOC CALLOC CFREE MEMALIGN VALLOC PVALLOC MALLINFO
    MALLOC_STATS MALLOC_USABLE_SIZE MALLOPT)
  string(TOLOWER "${routine}_r" name)
  add_member(c ${name} "${libc}/stdlib/mallocr.c" INTERNAL_NEWLIB DEFINE_${routine})
endforeach()
foreach(routine IN ITEMS printf scanf wprintf wscanf)
  set(source "${libc}/stdio/vf${routine}.c")
  add_member(c vfi${routine} "${source}" INTEGER_ONLY)
  add_member(c svf${routine} "${source}" STRING_ONLY)
  add_member(c svfi${routine} "${source}" INTEGER_ONLY STRING_ONLY)
endforeach()

# The include path is for sources that say <local.h>.
add_archive(c ${newlib_flags} "-I${libc}/time")

file(GLOB sources "${libm}/common/*.c" "${libm}/math/*.c" "${libm}/complex/*.c")
# The long double routines only forward to double ones, which needs the two types to be equal.
list(FILTER sources EXCLUDE REGEX "/complex/.*l\\.c$")
add_members(m ${sources} "${libm}/complex/creal.c")
add_archive(m ${newlib_flags} "-I${libm}/common")
