find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(CONFIGURE OUTPUT generated/build_constants.hpp @ONLY CONTENT [[
#pragma once

#include <string_view>

namespace asolve::command {

inline constexpr std::string_view kNameAndVersion = "asolve version @PROJECT_VERSION@";

}  // namespace asolve::command
]])

file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS command/*.cpp)
add_executable(asolve-command ${command_sources})
target_include_directories(asolve-command PRIVATE . ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(asolve-command PRIVATE asolve CLI11::CLI11 nlohmann_json::nlohmann_json spdlog::spdlog
  Threads::Threads)
set_target_properties(asolve-command PROPERTIES OUTPUT_NAME asolve RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# These compile slowly and run only briefly.
set_source_files_properties(command/flags/arguments.cpp command/process/log.cpp command/saved/saved_json.cpp PROPERTIES
  COMPILE_OPTIONS "$<IF:$<CONFIG:Release>,-O1,-O0>;-fno-lto")
set_source_files_properties(command/process/huge_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -fno-lto)
if(ASOLVE_SANITIZE)
  set_property(SOURCE command/process/huge_pages.cpp PROPERTY COMPILE_DEFINITIONS ASOLVE_SANITIZED)
endif()
add_subdirectory(minizinc)
