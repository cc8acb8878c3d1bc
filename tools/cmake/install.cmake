# What `cmake --install` and CPack deliver. A wheel has rules of its own, and a project that embeds asolve gets none.
if(SKBUILD OR NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

install(TARGETS asolve EXPORT asolveTargets)
# GCC's intermediate code is there for the command. Any other version of GCC would refuse to link an archive with it.
get_target_property(library_options asolve COMPILE_OPTIONS)
if("-ffat-lto-objects" IN_LIST library_options)
  cmake_path(APPEND library_directory "\${CMAKE_INSTALL_PREFIX}" ${CMAKE_INSTALL_LIBDIR})
  install(CODE "execute_process(COMMAND ${CMAKE_OBJCOPY} -R .gnu.lto_* -R .gnu.debuglto_*
    \"\$ENV{DESTDIR}${library_directory}/$<TARGET_FILE_NAME:asolve>\" COMMAND_ERROR_IS_FATAL ANY)")
endif()
install(DIRECTORY include/asolve TYPE INCLUDE)
install(FILES tools/theory.lp tools/globals.lp DESTINATION ${CMAKE_INSTALL_DATADIR}/asolve)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
if(TARGET asolve-command)
  install(TARGETS asolve-command asolve-check)
  install(FILES tools/asolve.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

include(CMakePackageConfigHelpers)
set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/asolve)
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/asolveConfig.cmake.in asolveConfig.cmake
  INSTALL_DESTINATION ${package_directory} PATH_VARS CMAKE_INSTALL_DATADIR)
write_basic_package_version_file(asolveConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT asolveTargets NAMESPACE asolve:: DESTINATION ${package_directory})
install(FILES ${PROJECT_BINARY_DIR}/asolveConfig.cmake ${PROJECT_BINARY_DIR}/asolveConfigVersion.cmake
  DESTINATION ${package_directory})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "asolve" CACHE STRING "The maintainer that the Debian package names")
set(CPACK_PACKAGE_DESCRIPTION "Solves ground programs from gringo. Holds the command, the C++ library and its headers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gringo)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgmp-dev, minizinc")
include(CPack)
