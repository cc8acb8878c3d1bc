# libFuzzer comes with clang, and is of use only with the sanitizers.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang" OR NOT ASOLVE_SANITIZE MATCHES "address")
  return()
endif()

# The code that reads input is compiled again, so that it reports coverage. The rest comes from the library.
file(GLOB guided_sources CONFIGURE_DEPENDS *.cpp ${PROJECT_SOURCE_DIR}/parsers/*.cpp
  ${PROJECT_SOURCE_DIR}/parsers/source/*.cpp ${PROJECT_SOURCE_DIR}/src/program/*.cpp ${PROJECT_SOURCE_DIR}/src/theories/language/*.cpp
  ${PROJECT_SOURCE_DIR}/parsers/flatzinc/*.cpp ${PROJECT_SOURCE_DIR}/parsers/flatzinc/*/*.cpp
  ${PROJECT_SOURCE_DIR}/tools/command/saved/saved_*.cpp ${PROJECT_SOURCE_DIR}/tools/command/output/json.cpp
  ${PROJECT_SOURCE_DIR}/tools/proof_checker/*/*.cpp)
list(FILTER guided_sources EXCLUDE REGEX "source/grammar\\.cpp$")
find_package(nlohmann_json REQUIRED)
add_executable(asolve-fuzz-parsers ${guided_sources})
target_include_directories(asolve-fuzz-parsers PRIVATE
  ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tools ${PROJECT_SOURCE_DIR}/tools/proof_checker)
target_link_libraries(asolve-fuzz-parsers PRIVATE asolve Boost::boost nlohmann_json::nlohmann_json)
target_compile_options(asolve-fuzz-parsers PRIVATE -fsanitize=fuzzer)
target_link_options(asolve-fuzz-parsers PRIVATE -fsanitize=fuzzer)
set_target_properties(asolve-fuzz-parsers PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
