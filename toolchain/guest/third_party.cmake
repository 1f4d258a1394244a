# Unpacks the members of a tarball that match the remaining arguments into the build tree, once,
# without the tarball's top folder.
function(unpack tarball folder)
  set(target "${CMAKE_BINARY_DIR}/${folder}")
  if(EXISTS "${target}")
    return()
  endif()
  set(staging "${target}.partial")
  file(REMOVE_RECURSE "${staging}")
  file(ARCHIVE_EXTRACT INPUT "${tarball}" DESTINATION "${staging}" PATTERNS ${ARGN})
  file(GLOB top "${staging}/*")
  file(RENAME "${top}" "${target}")
  file(REMOVE_RECURSE "${staging}")
endfunction()

# Adds `source` to `library` once more under `name`, with the remaining arguments defined.
function(add_variant library name source)
  set(text "")
  foreach(macro IN LISTS ARGN)
    string(APPEND text "#define ${macro}\n")
  endforeach()
  set(wrapper "${CMAKE_BINARY_DIR}/variants/${name}.c")
  file(CONFIGURE OUTPUT "${wrapper}" CONTENT "${text}#include \"${source}\"\n")
  target_sources(${library} PRIVATE "${wrapper}")
endfunction()

# Takes the third-party libraries from the sysroot of another machine with the same ABI.
function(borrow_libraries sysroot)
  set(copies "")
  foreach(library IN ITEMS libc.a libm.a libhelpers.a)
    add_custom_command(OUTPUT "${SYSROOT}/lib/${library}"
      COMMAND "${CMAKE_COMMAND}" -E copy "${sysroot}/lib/${library}" "${SYSROOT}/lib/${library}"
      DEPENDS "${sysroot}/lib/${library}" VERBATIM)
    list(APPEND copies "${SYSROOT}/lib/${library}")
  endforeach()
  add_custom_target(borrowed ALL DEPENDS ${copies})
  file(COPY "${sysroot}/licences" DESTINATION "${SYSROOT}")
endfunction()
