# Says which targets come with the COMPONENTS.
cmake_minimum_required(VERSION 3.25)
project(components LANGUAGES CXX)

find_package(kerf 0.1 REQUIRED COMPONENTS ${COMPONENTS})

# Generating a program fails if a target names a library that was not found.
add_executable(never_built ../fetch_content/principal_value.cpp)
foreach(component IN ITEMS quadrature meshes bem dealii io report)
  if(TARGET kerf::${component})
    string(APPEND found " ${component}")
    target_link_libraries(never_built PRIVATE kerf::${component})
  endif()
endforeach()
message(STATUS "Targets:${found}.")
