# Builds archives of many small C files. Starting clang takes several times as long as compiling
# such a file, and its driver starts once for each. So batches of files go straight to the compiler
# proper, `clang -cc1`, which still makes one object of each.
set(files_in_a_batch 50)

# Sets `result` to the command that the driver would run for these flags, less the names of files.
function(compiler_command result)
  execute_process(COMMAND "${CLANG}" "-###" ${ARGN} -c -x c /dev/null -o none.o
    ERROR_VARIABLE plan COMMAND_ERROR_IS_FATAL ANY)
  if(NOT plan MATCHES "\n ([^\n]*\"-cc1\"[^\n]*) \"-o\" \"none.o\"")
    message(FATAL_ERROR "${CLANG} did not say how it would compile:\n${plan}")
  endif()
  # The second of these saves time only in a process that ends after one file.
  set(for_one_file "\"-main-file-name\" \"null\"|\"-disable-free\"")
  string(REGEX REPLACE "${for_one_file}" "" line "${CMAKE_MATCH_1}")
  separate_arguments(command UNIX_COMMAND "${line}")
  set(${result} ${command} PARENT_SCOPE)
endfunction()

# Adds `source` to `library` as the member `name`.o, with the remaining arguments defined. The
# compiler puts an object beside its source, so each ABI compiles a wrapper of its own.
function(add_member library name source)
  set(text "")
  foreach(macro IN LISTS ARGN)
    string(APPEND text "#define ${macro}\n")
  endforeach()
  file(CONFIGURE OUTPUT "${library}/${name}.c" CONTENT "${text}#include \"${source}\"\n")
  set_property(GLOBAL APPEND PROPERTY wrappers_of_${library} "${library}/${name}.c")
  set_property(GLOBAL APPEND PROPERTY members_of_${library} "${library}/${name}.o")
endfunction()

# Adds each of the sources, in C or assembly, under its own name.
function(add_members library)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source STEM name)
    if(source MATCHES "\\.S$")
      add_custom_command(OUTPUT "${library}/${name}.o"
        COMMAND "${CLANG}" ${common_flags} -c "${source}" -o "${library}/${name}.o" VERBATIM)
      set_property(GLOBAL APPEND PROPERTY members_of_${library} "${library}/${name}.o")
    else()
      add_member(${library} ${name} "${source}")
    endif()
  endforeach()
endfunction()

# Builds lib`library`.a from its members. The remaining arguments are flags for those in C.
function(add_archive library)
  compiler_command(compile ${common_flags} ${ARGN})
  get_property(wrappers GLOBAL PROPERTY wrappers_of_${library})
  list(LENGTH wrappers count)
  math(EXPR last "${count} - 1")
  foreach(first RANGE 0 ${last} ${files_in_a_batch})
    list(SUBLIST wrappers ${first} ${files_in_a_batch} batch)
    list(TRANSFORM batch REPLACE "\\.c$" ".o" OUTPUT_VARIABLE objects)
    add_custom_command(OUTPUT ${objects}
      COMMAND ${compile} -x c ${batch}
      DEPENDS ${batch} ${headers} VERBATIM)
  endforeach()

  get_property(members GLOBAL PROPERTY members_of_${library})
  add_custom_command(OUTPUT lib${library}.a
    COMMAND "${CMAKE_COMMAND}" -E rm -f lib${library}.a
    COMMAND "${AR}" qc lib${library}.a ${members}
    DEPENDS ${members} VERBATIM)
  add_custom_target(archive_${library} ALL DEPENDS lib${library}.a)
endfunction()
