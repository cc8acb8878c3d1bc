find_package(doctest REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS unit/*_test.cpp)
add_executable(asolve-tests unit/main.cpp ${test_sources})
target_include_directories(asolve-tests PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
target_link_libraries(asolve-tests PRIVATE asolve doctest::doctest Boost::boost Threads::Threads)
target_compile_definitions(asolve-tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Optimising the tests fully would take far longer than running them.
target_compile_options(asolve-tests PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(asolve-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set_source_files_properties(unit/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The examples are projects of their own. This target is never built; it tells the linter and editors their flags.
file(GLOB_RECURSE example_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.cpp)
add_library(example-sources OBJECT EXCLUDE_FROM_ALL ${example_sources})
target_link_libraries(example-sources PRIVATE asolve)

# One CTest entry for each file, so that they run in parallel and a failure names its place.
foreach(source IN LISTS test_sources)
  file(RELATIVE_PATH file ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  string(REGEX REPLACE "_test\\.cpp$" "" name ${file})
  add_test(NAME ${name} COMMAND asolve-tests --source-file=*${file})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 FAIL_REGULAR_EXPRESSION "test cases: +0 \\|")
endforeach()
