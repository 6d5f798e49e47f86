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

# Loading the shared OpenBLAS and its Fortran run time takes longer than a small solve.
option(KERF_STATIC_BLAS "Link the command with the static OpenBLAS, if there is one" ON)
find_library(KERF_OPENBLAS_ARCHIVE libopenblas.a NO_DEFAULT_PATH
             PATHS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/openblas-openmp)
if(KERF_STATIC_BLAS AND KERF_OPENBLAS_ARCHIVE)
  target_link_libraries(kerf PRIVATE ${KERF_OPENBLAS_ARCHIVE})
  target_link_options(kerf PRIVATE LINKER:--as-needed,--undefined=dgetrf_,--undefined=dgetrs_,--undefined=cblas_dgemm)
endif()

# Few runs draw a picture, and none should pay for loading libpng.
find_package(PNG REQUIRED)
cmake_path(GET PNG_LIBRARY PARENT_PATH png_folder)
find_library(KERF_PNG_ARCHIVE libpng.a NO_DEFAULT_PATH PATHS ${png_folder})
if(KERF_PNG_ARCHIVE)
  target_link_libraries(kerf PRIVATE ${KERF_PNG_ARCHIVE})
  target_link_options(kerf PRIVATE LINKER:--as-needed,--undefined=png_image_write_to_memory)
endif()
target_link_libraries(kerf PRIVATE kerf_command CLI11::CLI11)
