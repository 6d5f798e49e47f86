find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_path(KERF_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
include(${CMAKE_CURRENT_LIST_DIR}/../cmake/Lapack.cmake)

kerf_add_library(
  bem
  src/bem/assembly/dense_assembly.cpp
  src/bem/assembly/near_field.cpp
  src/bem/assembly/panel_integrator.cpp
  src/bem/assembly/singular_weights.cpp
  src/bem/assembly/system.cpp
  src/bem/assembly/unknowns.cpp
  src/bem/data/breaks.cpp
  src/bem/data/samples.cpp
  src/bem/data/survey.cpp
  src/bem/discretisation/basis.cpp
  src/bem/discretisation/discretisation.cpp
  src/bem/discretisation/panel.cpp
  src/bem/discretisation/path.cpp
  src/bem/estimate/disturbances.cpp
  src/bem/estimate/estimate.cpp
  src/bem/estimate/indicators.cpp
  src/bem/estimate/results.cpp
  src/bem/fields/corner_limit.cpp
  src/bem/fields/location.cpp
  src/bem/fields/peaks.cpp
  src/bem/fields/probes.cpp
  src/bem/fields/representation.cpp
  src/bem/fields/roughness.cpp
  src/bem/fields/scales.cpp
  src/bem/fields/totals.cpp
  src/bem/fracture/contact.cpp
  src/bem/fracture/profiles.cpp
  src/bem/fracture/tips.cpp
  src/bem/growth/corrector.cpp
  src/bem/growth/course.cpp
  src/bem/growth/events.cpp
  src/bem/growth/front.cpp
  src/bem/growth/gaps.cpp
  src/bem/growth/grow.cpp
  src/bem/growth/history.cpp
  src/bem/growth/kink.cpp
  src/bem/growth/look_ahead.cpp
  src/bem/growth/passage.cpp
  src/bem/growth/path_integrator.cpp
  src/bem/growth/rate_law.cpp
  src/bem/growth/reach.cpp
  src/bem/growth/stage.cpp
  src/bem/growth/state.cpp
  src/bem/growth/step_control.cpp
  src/bem/growth/stride_events.cpp
  src/bem/kernels/medium.cpp
  src/bem/kernels/vector_kernels.cpp
  src/bem/multipole/cluster_tree.cpp
  src/bem/multipole/far_field.cpp
  src/bem/multipole/series.cpp
  src/bem/output/outcome.cpp
  src/bem/output/outline.cpp
  src/bem/output/peak_warnings.cpp
  src/bem/output/solution.cpp
  src/bem/output/warnings.cpp
  src/bem/problem/bodies.cpp
  src/bem/problem/bonded_wedge.cpp
  src/bem/problem/condition.cpp
  src/bem/problem/corners.cpp
  src/bem/problem/model.cpp
  src/bem/problem/problem.cpp
  src/bem/problem/statement.cpp
  src/bem/problem/wedge.cpp
  src/bem/refinement/adapt.cpp
  src/bem/refinement/brackets.cpp
  src/bem/refinement/divergence.cpp
  src/bem/refinement/first_partition.cpp
  src/bem/refinement/refine.cpp
  src/bem/refinement/reuse.cpp
  src/bem/refinement/size_limit.cpp
  src/bem/solvers/blocks.cpp
  src/bem/solvers/dense_lu.cpp
  src/bem/solvers/densities.cpp
  src/bem/solvers/fast_operator.cpp
  src/bem/solvers/gmres.cpp
  src/bem/solvers/linear_solve.cpp
  src/bem/solvers/preconditioner.cpp)
target_link_libraries(
  kerf_bem
  PUBLIC kerf::meshes
  PRIVATE kerf::quadrature $<BUILD_INTERFACE:Eigen3::Eigen> OpenMP::OpenMP_CXX LAPACK::LAPACK)
target_link_libraries(kerf_bem PRIVATE $<BUILD_INTERFACE:kerf_meshes_internal>)
target_include_directories(kerf_bem SYSTEM PRIVATE ${KERF_HIGHWAY_INCLUDE_DIR})
target_compile_options(kerf_bem PRIVATE -fno-math-errno)

if(KERF_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
  target_link_libraries(solver_benchmark PRIVATE kerf_meshes_internal)
endif()
add_subdirectory(dealii)
add_subdirectory(io)
add_subdirectory(report)
