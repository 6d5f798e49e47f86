find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

# All of the command but its command line, so that tests can reach the parts.
add_library(kerf_command STATIC console.cpp held_signals.cpp inspect.cpp integrate.cpp
                                interrupt.cpp progress.cpp solve.cpp)
kerf_configure_target(kerf_command)
target_include_directories(kerf_command PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(
  kerf_command
  PUBLIC kerf::report
  PRIVATE kerf::quadrature fmt::fmt-header-only Threads::Threads)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS
                                                KERF_VERSION="${PROJECT_VERSION}")

add_executable(kerf main.cpp start_up.cpp)
kerf_configure_target(kerf)

# Each shared library adds a tenth of a millisecond to every run, so those that have an archive are
# built in. The whole of it is taken because it comes before the libraries that use it.
foreach(name IN ITEMS png pugixml z)
  find_library(KERF_${name}_ARCHIVE lib${name}.a)
  mark_as_advanced(KERF_${name}_ARCHIVE)
  if(KERF_${name}_ARCHIVE)
    target_link_libraries(kerf PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,${KERF_${name}_ARCHIVE}>)
  endif()
endforeach()
target_link_libraries(kerf PRIVATE kerf_command CLI11::CLI11)
target_link_options(kerf PRIVATE LINKER:--as-needed,--gc-sections,-O1)
