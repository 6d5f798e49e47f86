find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_path(KERF_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
find_path(KERF_LAPACK_INCLUDE_DIR NAMES lapack.h f77blas.h PATH_SUFFIXES lapacke openblas REQUIRED)
include(${CMAKE_CURRENT_LIST_DIR}/../cmake/Lapack.cmake)

kerf_add_library(
  bem
  src/bem/adapt/accuracy.cpp
  src/bem/adapt/adapt.cpp
  src/bem/adapt/brackets.cpp
  src/bem/adapt/disturbances.cpp
  src/bem/adapt/divergence.cpp
  src/bem/adapt/estimate.cpp
  src/bem/adapt/estimator.cpp
  src/bem/adapt/findings.cpp
  src/bem/adapt/first_partition.cpp
  src/bem/adapt/indicators.cpp
  src/bem/adapt/marker.cpp
  src/bem/adapt/refine.cpp
  src/bem/adapt/size_limit.cpp
  src/bem/adapt/stopping_rule.cpp
  src/bem/analysis/analysis.cpp
  src/bem/analysis/outcome.cpp
  src/bem/analysis/peak_warnings.cpp
  src/bem/analysis/reuse.cpp
  src/bem/analysis/warnings.cpp
  src/bem/api/elasticity.cpp
  src/bem/api/outline.cpp
  src/bem/api/potential.cpp
  src/bem/api/problem.cpp
  src/bem/api/solution.cpp
  src/bem/base/dense_lu.cpp
  src/bem/base/dense_product.cpp
  src/bem/base/memory.cpp
  src/bem/contact/active_set.cpp
  src/bem/contact/zones.cpp
  src/bem/curves/basis.cpp
  src/bem/curves/panel.cpp
  src/bem/curves/path.cpp
  src/bem/data/breaks.cpp
  src/bem/data/curve_data.cpp
  src/bem/data/cuts.cpp
  src/bem/data/pieces.cpp
  src/bem/data/samples.cpp
  src/bem/growth/corrector.cpp
  src/bem/growth/course.cpp
  src/bem/growth/events.cpp
  src/bem/growth/front.cpp
  src/bem/growth/gaps.cpp
  src/bem/growth/history.cpp
  src/bem/growth/kink.cpp
  src/bem/growth/look_ahead.cpp
  src/bem/growth/passage.cpp
  src/bem/growth/path_integrator.cpp
  src/bem/growth/rate_law.cpp
  src/bem/growth/reach.cpp
  src/bem/growth/run.cpp
  src/bem/growth/stage.cpp
  src/bem/growth/state.cpp
  src/bem/growth/step_control.cpp
  src/bem/growth/stride_events.cpp
  src/bem/growth/tips.cpp
  src/bem/kernels/goursat_series.cpp
  src/bem/kernels/singular_weights.cpp
  src/bem/kernels/split_integrator.cpp
  src/bem/kernels/vector_kernels.cpp
  src/bem/loads/apexes.cpp
  src/bem/loads/balance.cpp
  src/bem/loads/boundary_data.cpp
  src/bem/loads/loading.cpp
  src/bem/loads/survey.cpp
  src/bem/operator/cluster_tree.cpp
  src/bem/operator/dense_assembly.cpp
  src/bem/operator/expansion.cpp
  src/bem/operator/far_field.cpp
  src/bem/operator/fast_operator.cpp
  src/bem/operator/near_field.cpp
  src/bem/operator/right_sides.cpp
  src/bem/operator/system.cpp
  src/bem/physics/elasticity/bonded_wedge.cpp
  src/bem/physics/elasticity/elasticity.cpp
  src/bem/physics/elasticity/kernel.cpp
  src/bem/physics/elasticity/wedge.cpp
  src/bem/physics/physics.cpp
  src/bem/physics/potential/kernel.cpp
  src/bem/physics/potential/potential.cpp
  src/bem/physics/potential/wedge.cpp
  src/bem/results/comparison.cpp
  src/bem/results/corner_limit.cpp
  src/bem/results/peaks.cpp
  src/bem/results/probes.cpp
  src/bem/results/profiles.cpp
  src/bem/results/representation.cpp
  src/bem/results/request.cpp
  src/bem/results/results.cpp
  src/bem/results/roughness.cpp
  src/bem/results/scales.cpp
  src/bem/results/tips.cpp
  src/bem/results/totals.cpp
  src/bem/solvers/blocks.cpp
  src/bem/solvers/equation_solver.cpp
  src/bem/solvers/fast_solver.cpp
  src/bem/solvers/gmres.cpp
  src/bem/solvers/guess.cpp
  src/bem/solvers/krylov_space.cpp
  src/bem/solvers/method_choice.cpp
  src/bem/solvers/preconditioner.cpp
  src/bem/solvers/system_solver.cpp
  src/bem/space/densities.cpp
  src/bem/space/discretisation.cpp
  src/bem/space/node_law.cpp
  src/bem/space/unknown_map.cpp
  src/bem/structure/bodies.cpp
  src/bem/structure/build.cpp
  src/bem/structure/condition.cpp
  src/bem/structure/corners.cpp
  src/bem/structure/definition.cpp
  src/bem/structure/location.cpp
  src/bem/structure/structure.cpp)
target_link_libraries(
  kerf_bem
  PUBLIC kerf::meshes
  PRIVATE kerf::quadrature $<BUILD_INTERFACE:Eigen3::Eigen> OpenMP::OpenMP_CXX LAPACK::LAPACK)
target_link_libraries(kerf_bem PRIVATE $<BUILD_INTERFACE:kerf_meshes_internal>)
target_include_directories(kerf_bem SYSTEM PRIVATE ${KERF_HIGHWAY_INCLUDE_DIR} ${KERF_LAPACK_INCLUDE_DIR})
target_compile_options(kerf_bem PRIVATE -fno-math-errno)
if(KERF_ASSERTIONS) # For all that includes the solver's own headers, which lies in the build tree.
  target_compile_definitions(kerf_bem PUBLIC $<BUILD_INTERFACE:KERF_ASSERTIONS>)
endif()

if(KERF_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
add_subdirectory(dealii)
add_subdirectory(io)
add_subdirectory(report)
