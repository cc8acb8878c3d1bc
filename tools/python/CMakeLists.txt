# Builds the package in <build>/python, from where it can be imported. Only a wheel installs it.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/asolve)
file(GLOB_RECURSE native_sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(asolve-python NB_SUPPRESS_WARNINGS ${native_sources})
target_link_libraries(asolve-python PRIVATE asolve)
target_compile_definitions(asolve-python PRIVATE ASOLVE_VERSION="${PROJECT_VERSION}")
# One translation unit compiles nanobind's headers once. The archive's symbols stay private to the extension.
set_target_properties(asolve-python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD ON
  UNITY_BUILD_BATCH_SIZE 0)
target_link_options(asolve-python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

file(GLOB_RECURSE python_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/asolve
  asolve/*.py asolve/*.pyi asolve/py.typed)
foreach(source IN LISTS python_sources)
  configure_file(asolve/${source} ${package}/${source} COPYONLY)
endforeach()
configure_file(../theory.lp ${package}/theory.lp COPYONLY)
configure_file(../globals.lp ${package}/globals.lp COPYONLY)

if(SKBUILD)
  install(TARGETS asolve-python DESTINATION asolve)
  install(FILES ../theory.lp ../globals.lp DESTINATION asolve)
  install(TARGETS asolve-command DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
