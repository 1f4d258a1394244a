# What `cmake --install` and CPack deliver. The program finds lib/hecaton beside its own folder.
include(CMakePackageConfigHelpers)

install(TARGETS hecaton DESTINATION bin)
install(TARGETS hecaton_library EXPORT hecaton DESTINATION lib INCLUDES DESTINATION include)
install(FILES "${PROJECT_SOURCE_DIR}/emulator/library/include/hecaton.hpp" DESTINATION include)
install(DIRECTORY "${PROJECT_BINARY_DIR}/guest/" DESTINATION lib/hecaton)

install(EXPORT hecaton NAMESPACE hecaton:: FILE hecaton-config.cmake DESTINATION lib/cmake/hecaton)
write_basic_package_version_file(hecaton-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/hecaton-config-version.cmake"
  DESTINATION lib/cmake/hecaton)

install(FILES toolchain.cmake DESTINATION share/hecaton)
install(FILES hecaton.1 DESTINATION share/man/man1)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME hecaton)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/programs" DESTINATION share/hecaton
  PATTERN bench EXCLUDE PATTERN CMakeLists.txt EXCLUDE)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" DESTINATION share/doc/hecaton)
foreach(file IN ITEMS README.md CONTRIBUTING.md LICENSE NOTICE)
  install(FILES "${PROJECT_SOURCE_DIR}/${file}" DESTINATION share/doc/hecaton)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Hecaton project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "emulator of Cyclops-64 chips and Mamba meshes")
set(CPACK_PACKAGE_DESCRIPTION "Compiles C for simulated many-core machines, runs it cycle by cycle,
and shows where the cycles went.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "clang-19, lld-19")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gdb-multiarch, slurm-client")
include(CPack)
