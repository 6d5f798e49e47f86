find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(muparser REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)

# The expression language, which the validation uses too.
add_library(kerf_expressions STATIC expressions/expression.cpp expressions/field.cpp
                                    expressions/functions.cpp expressions/program.cpp
                                    expressions/scan.cpp)
kerf_configure_target(kerf_expressions)
target_include_directories(kerf_expressions PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(
  kerf_expressions
  PUBLIC kerf::bem
  PRIVATE fmt::fmt-header-only muparser::muparser)

# All of the command but its command line, so that tests can reach the parts.
add_library(
  kerf_command STATIC
  conditions.cpp
  console.cpp
  curves.cpp
  drawing/colour_scale.cpp
  drawing/contour_plot.cpp
  drawing/crack_plots.cpp
  drawing/labels.cpp
  drawing/line_chart.cpp
  drawing/mesh_plot.cpp
  drawing/plot.cpp
  drawing/raster.cpp
  drawing/setup_plot.cpp
  drawing/svg.cpp
  drawing/ticks.cpp
  encoding.cpp
  entry.cpp
  fields/cutting.cpp
  fields/field_mesh.cpp
  fields/grid.cpp
  fields/scene.cpp
  files/csv_tables.cpp
  files/vtu_files.cpp
  growth_keys.cpp
  inspect.cpp
  integrate.cpp
  interrupt.cpp
  json_writer.cpp
  keys.cpp
  output_folder.cpp
  problem_file.cpp
  progress.cpp
  report/growth_section.cpp
  report/page.cpp
  report/report.cpp
  result.cpp
  result_files.cpp
  result_json.cpp
  result_table.cpp
  solve.cpp
  starter.cpp
  syntax_advice.cpp
  table.cpp
  values.cpp)
kerf_configure_target(kerf_command)
target_include_directories(kerf_command PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
set_source_files_properties(main.cpp report/report.cpp
                            PROPERTIES COMPILE_DEFINITIONS KERF_VERSION="${PROJECT_VERSION}")

# A small problem is solved in milliseconds, and each shared library adds to the start-up. So fmt
# and toml++ are used as headers, although toml++'s own target would link its library.
target_include_directories(
  kerf_command SYSTEM
  PRIVATE $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(
  kerf_command
  PUBLIC kerf_expressions kerf::bem kerf::meshes
  PRIVATE kerf::quadrature fmt::fmt-header-only Threads::Threads ZLIB::ZLIB)

add_executable(kerf main.cpp start_up.cpp)
kerf_configure_target(kerf)

# Loading the shared OpenBLAS and its Fortran run time takes longer than a small solve.
option(KERF_STATIC_BLAS "Link the command with the static OpenBLAS, if there is one" ON)
find_library(KERF_OPENBLAS_ARCHIVE libopenblas.a NO_DEFAULT_PATH
             PATHS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/openblas-openmp)
if(KERF_STATIC_BLAS AND KERF_OPENBLAS_ARCHIVE)
  target_link_libraries(kerf PRIVATE ${KERF_OPENBLAS_ARCHIVE})
  target_link_options(kerf PRIVATE LINKER:--as-needed,--undefined=dgetrf_,--undefined=dgetrs_)
endif()
target_link_libraries(kerf PRIVATE kerf_command CLI11::CLI11)
