cmake_minimum_required(VERSION 3.21)
project(parity LANGUAGES CXX)

find_package(asolve REQUIRED)
add_library(parity MODULE parity.cpp)
target_link_libraries(parity PRIVATE asolve::asolve)
