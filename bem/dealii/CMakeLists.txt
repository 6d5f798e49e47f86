# Only the headers include deal.II. So the library is built and installed with or without it, and
# suits whichever build of deal.II a program uses.
kerf_add_library(
  dealii
  NO_ALIAS
  src/adapter/exterior_form.cpp
  src/adapter/galerkin.cpp
  src/adapter/outline.cpp
  src/adapter/patch.cpp
  src/adapter/patch_field.cpp
  src/adapter/sampler.cpp
  src/adapter/unit_rules.cpp)
target_link_libraries(
  kerf_dealii
  PUBLIC kerf::bem kerf::quadrature
  PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> OpenMP::OpenMP_CXX kerf::lapack
  INTERFACE $<INSTALL_INTERFACE:kerf::deal.II>)
target_include_directories(kerf_dealii PRIVATE ../src)
target_link_libraries(kerf_dealii PRIVATE $<BUILD_INTERFACE:kerf_meshes_internal>)

include(../../cmake/DealII.cmake)
if(TARGET kerf::deal.II)
  target_link_libraries(kerf_dealii INTERFACE $<BUILD_INTERFACE:kerf::deal.II>)
  add_library(kerf::dealii ALIAS kerf_dealii)
else()
  message(STATUS "deal.II 9.4 or later was not found, so there is no target kerf::dealii")
endif()
