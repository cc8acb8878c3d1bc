# The checker sees no header but its own, and links GMP alone.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(asolve-proof-checker STATIC ${sources})
target_include_directories(asolve-proof-checker PUBLIC .)
target_link_libraries(asolve-proof-checker PUBLIC ${GMP_LIBRARY})
target_compile_options(asolve-proof-checker PRIVATE $<$<CONFIG:Release>:-O2>)

add_executable(asolve-check main.cpp)
target_compile_definitions(asolve-check PRIVATE ASOLVE_VERSION="${PROJECT_VERSION}")
target_link_libraries(asolve-check PRIVATE asolve-proof-checker)
set_target_properties(asolve-check PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(SKBUILD)
  install(TARGETS asolve-check DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
