# Unpacks newlib, and installs its headers with our changes.
unpack("${NEWLIB_TARBALL}" newlib "*/newlib/libc/*" "*/newlib/libm/*" "*/COPYING.NEWLIB")
set(libc "${CMAKE_BINARY_DIR}/newlib/newlib/libc")
set(libm "${CMAKE_BINARY_DIR}/newlib/newlib/libm")

file(COPY "${libc}/include/" DESTINATION "${SYSROOT}/include"
  REGEX "/(newlib|_newlib_version|sys/config|sys/fenv|pthread|sys/_pthreadtypes)\\.h$" EXCLUDE
  REGEX "/(stdatomic|tgmath|threads)\\.h$" EXCLUDE
  REGEX "/include/+time\\.h$" EXCLUDE)
file(COPY "${libc}/include/time.h" DESTINATION "${SYSROOT}/include/newlib")
file(COPY "${CMAKE_BINARY_DIR}/newlib/COPYING.NEWLIB" DESTINATION "${SYSROOT}/licences")
file(GLOB_RECURSE overrides RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/libc_include" libc_include/*.h)
foreach(header IN LISTS overrides)
  configure_file("libc_include/${header}" "${SYSROOT}/include/${header}" COPYONLY)
endforeach()

# clang rejects a variable in .sdata when there is no small-data area.
file(READ "${libc}/include/sys/config.h" config)
string(REPLACE "__attribute__((__section__(\".sdata\")))" "" config "${config}")
file(CONFIGURE OUTPUT "${SYSROOT}/include/sys/config.h" CONTENT "@config@" @ONLY)
