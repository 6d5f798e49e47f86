cmake_minimum_required(VERSION 3.25)
project(
  kerf
  VERSION 0.1.0
  DESCRIPTION "2D boundary element solver for crack and potential problems"
  LANGUAGES CXX)

option(KERF_BUILD_APPS "Build the command and the examples" ${PROJECT_IS_TOP_LEVEL})
option(KERF_BUILD_TESTS "Build the tests (needs GoogleTest)" OFF)
option(KERF_BUILD_BENCHMARKS "Build the benchmarks (needs Google Benchmark and GSL)" OFF)
option(KERF_INSTALL "Define the install and package rules" ${PROJECT_IS_TOP_LEVEL})
option(KERF_ASSERTIONS "Test the solver's invariants as it runs" ${KERF_BUILD_TESTS})
option(KERF_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(cmake/Targets.cmake)

add_subdirectory(quadrature)
add_subdirectory(meshes)
add_subdirectory(bem)
if(KERF_BUILD_APPS)
  add_subdirectory(apps)
endif()
if(KERF_INSTALL)
  include(cmake/Install.cmake)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/ApiReference.cmake)
endif()
if(KERF_INSTALL AND KERF_BUILD_APPS AND PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
if(KERF_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
