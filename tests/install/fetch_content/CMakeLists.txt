# An outside project that builds kerf from a git URL, or from a folder.
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES CXX)

# All of this folder's settings that bear on how its own targets are built.
function(read_settings result)
  get_cmake_property(names VARIABLES)
  list(FILTER names INCLUDE REGEX
       "^(BUILD_|CMAKE_(BUILD_TYPE|CXX_(FLAGS|STANDARD|EXTENSIONS)|.*(LINKER_FLAGS|_DIRECTORY|_PATH)))")
  list(REMOVE_DUPLICATES names)
  foreach(name IN LISTS names)
    string(APPEND settings "${name}=${${name}}\n")
  endforeach()
  foreach(name IN ITEMS COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES LINK_OPTIONS)
    get_directory_property(value ${name})
    string(APPEND settings "${name}=${value}\n")
  endforeach()
  set(${result} "${settings}" PARENT_SCOPE)
endfunction()

function(check_only_libraries folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  list(FILTER targets EXCLUDE REGEX
       "^kerf_(quadrature|meshes|bem|dealii|io|report|(meshes|io)_internal)$")
  if(targets)
    message(FATAL_ERROR "kerf added the targets ${targets}.")
  endif()
  get_directory_property(folders DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(inner IN LISTS folders)
    check_only_libraries(${inner})
  endforeach()
endfunction()

include(FetchContent)
find_package(Git REQUIRED)
read_settings(before)
if(KERF_URL)
  FetchContent_Declare(kerf GIT_REPOSITORY ${KERF_URL} GIT_TAG main)
  FetchContent_MakeAvailable(kerf)
else()
  add_subdirectory(${KERF_FOLDER} kerf)
endif()
read_settings(after)
if(NOT after STREQUAL before)
  message(FATAL_ERROR "kerf changed the parent's settings from\n${before}\nto\n${after}")
endif()
check_only_libraries(${kerf_SOURCE_DIR})

# Only the library that a program links is built, and this one is the quickest.
add_executable(principal_value principal_value.cpp)
target_link_libraries(principal_value PRIVATE kerf::quadrature)

# The solver gives its users no flags.
add_executable(never_built EXCLUDE_FROM_ALL principal_value.cpp)
target_link_libraries(never_built PRIVATE kerf::bem)
set(flags "$<TARGET_PROPERTY:never_built,COMPILE_OPTIONS>")
string(APPEND flags "$<TARGET_PROPERTY:never_built,COMPILE_DEFINITIONS>")
file(GENERATE OUTPUT inherited_flags CONTENT "${flags}")

# Says which optional libraries there are. Generating fails if one names a target that is not.
add_executable(never_built_either EXCLUDE_FROM_ALL principal_value.cpp)
foreach(library IN ITEMS io report)
  if(TARGET kerf::${library})
    string(APPEND optional " ${library}")
    target_link_libraries(never_built_either PRIVATE kerf::${library})
  endif()
endforeach()
message(STATUS "Optional targets:${optional}.")
