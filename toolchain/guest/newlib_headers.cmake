# Puts newlib's headers, with our changes, into `destination`.
function(install_newlib_headers destination)
  set(originals "${SOURCES}/newlib/newlib/libc/include")
  file(COPY "${originals}/" DESTINATION "${destination}"
    REGEX "/(newlib|_newlib_version|sys/config|sys/fenv|pthread|sys/_pthreadtypes)\\.h$" EXCLUDE
    REGEX "/(stdatomic|tgmath|threads)\\.h$" EXCLUDE
    REGEX "/include/+time\\.h$" EXCLUDE)
  file(COPY "${originals}/time.h" DESTINATION "${destination}/newlib")

  set(ours "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/libc_include")
  file(GLOB_RECURSE overrides RELATIVE "${ours}" "${ours}/*.h")
  foreach(header IN LISTS overrides)
    configure_file("${ours}/${header}" "${destination}/${header}" COPYONLY)
  endforeach()

  # clang rejects a variable in .sdata when there is no small-data area.
  file(READ "${originals}/sys/config.h" config)
  string(REPLACE "__attribute__((__section__(\".sdata\")))" "" config "${config}")
  file(CONFIGURE OUTPUT "${destination}/sys/config.h" CONTENT "@config@" @ONLY)
endfunction()
