cmake_minimum_required(VERSION 3.21)
project(plugins LANGUAGES CXX)

find_package(asolve REQUIRED)
foreach(plugin parity difference)
  add_library(${plugin} MODULE ${plugin}.cpp)
  target_link_libraries(${plugin} PRIVATE asolve::asolve)
endforeach()
