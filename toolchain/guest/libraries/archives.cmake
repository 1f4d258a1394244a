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
  string(REGEX REPLACE "\"-main-file-name\" \"null\"|\"-disable-free\"" "" line "${CMAKE_MATCH_1}")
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
  set(wrapper "${library}/${name}.c")
  if(wrapper IN_LIST wrappers_of_${library})
    message(FATAL_ERROR "lib${library}.a has two members called ${name}.o")
  endif()
  file(CONFIGURE OUTPUT "${wrapper}" CONTENT "${text}#include \"${source}\"\n")
  set(wrappers_of_${library} ${wrappers_of_${library}} "${wrapper}" PARENT_SCOPE)
endfunction()

# Adds each of the sources under its own name.
function(add_members library)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source STEM name)
    add_member(${library} ${name} "${source}")
  endforeach()
  set(wrappers_of_${library} ${wrappers_of_${library}} PARENT_SCOPE)
endfunction()

# Builds lib`library`.a from its members, compiled with FLAGS, and any further OBJECTS.
function(add_archive library)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FLAGS;OBJECTS")
  compiler_command(compile ${common_flags} ${arg_FLAGS})
  set(wrappers ${wrappers_of_${library}})
  list(TRANSFORM wrappers REPLACE "\\.c$" ".o" OUTPUT_VARIABLE objects)
  list(LENGTH wrappers count)
  math(EXPR last "${count} - 1")
  foreach(first RANGE 0 ${last} ${files_in_a_batch})
    list(SUBLIST wrappers ${first} ${files_in_a_batch} batch)
    list(SUBLIST objects ${first} ${files_in_a_batch} outputs)
    add_custom_command(OUTPUT ${outputs}
      COMMAND ${compile} -x c ${batch}
      DEPENDS ${batch} ${headers} VERBATIM)
  endforeach()
  add_custom_command(OUTPUT lib${library}.a
    COMMAND "${CMAKE_COMMAND}" -E rm -f lib${library}.a
    COMMAND "${AR}" qc lib${library}.a ${objects} ${arg_OBJECTS}
    DEPENDS ${objects} ${arg_OBJECTS} VERBATIM)
  add_custom_target(archive_${library} ALL DEPENDS lib${library}.a)
endfunction()
