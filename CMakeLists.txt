cmake_minimum_required(VERSION 3.25)
project(ippkit VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Informative path planning: swap a component, and measure it against the best route")

option(IPPKIT_TESTS "Build the tests" OFF)
option(IPPKIT_BENCHMARKS "Build the microbenchmarks" OFF)
option(IPPKIT_PYTHON "Build the Python module and plugins; AUTO builds them if it can" OFF)
option(IPPKIT_WERROR "Treat warnings as errors" OFF)
option(IPPKIT_SANITIZE "Build with ASan and UBSan" OFF)

include(framework/cmake/BuildSettings.cmake)
include(framework/cmake/AddPlugin.cmake)
include(framework/cmake/BuiltinPlugins.cmake)

add_subdirectory(framework)
add_subdirectory(plugins)
if(IPPKIT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(IPPKIT_BENCHMARKS)
  add_subdirectory(bench)
endif()
include(framework/cmake/Install.cmake)
