# Settings shared by every kerf target. Only the language level reaches a target's users.
include_guard(GLOBAL)

function(kerf_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # Eigen's allocator depends on the instruction set. Under its own name, kerf's copy cannot be
  # mixed by the linker with that of a program which is built with -march=native.
  target_compile_definitions(${target} PRIVATE Eigen=kerf_eigen)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
                                           $<$<BOOL:${KERF_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# kerf_add_library(NAME SOURCES...) makes kerf::NAME, with public headers in include/ and
# internal ones in src/. With NO_ALIAS it makes only kerf_NAME.
function(kerf_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg NO_ALIAS "" "")
  add_library(kerf_${name} STATIC ${arg_UNPARSED_ARGUMENTS})
  if(NOT arg_NO_ALIAS)
    add_library(kerf::${name} ALIAS kerf_${name})
  endif()
  kerf_configure_target(kerf_${name})
  set_target_properties(kerf_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_NAME ${name})
  # Position-independent code could otherwise not inline a call, even within one file.
  target_compile_options(kerf_${name} PRIVATE -fno-semantic-interposition)
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT KERF_INSTALL)
    set_target_properties(kerf_${name} PROPERTIES EXCLUDE_FROM_ALL ON) # Built only if linked.
  endif()
  target_include_directories(
    kerf_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/src)
endfunction()

# kerf_find_optional(NAME PACKAGES...) looks for what only the library kerf::NAME needs, and sets
# `found`. A package that is missing is an error only if the command is to be built.
function(kerf_find_optional name)
  set(found TRUE)
  foreach(package IN LISTS ARGN)
    if(KERF_BUILD_APPS)
      find_package(${package} REQUIRED)
    else()
      find_package(${package} QUIET)
    endif()
    if(NOT ${package}_FOUND)
      message(STATUS "${package} was not found, so there is no target kerf::${name}")
      set(found FALSE)
    endif()
  endforeach()
  return(PROPAGATE found)
endfunction()
