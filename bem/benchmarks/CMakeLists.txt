# This one times the stages behind the public interface, so it sees private headers.
add_executable(solver_benchmark solver_benchmark.cpp)
kerf_configure_target(solver_benchmark)
target_include_directories(solver_benchmark PRIVATE ../src)
target_link_libraries(solver_benchmark PRIVATE kerf::bem kerf_meshes_internal kerf::quadrature Eigen3::Eigen
                                               OpenMP::OpenMP_CXX)

add_executable(iteration_benchmark iteration_benchmark.cpp)
kerf_configure_target(iteration_benchmark)
target_link_libraries(iteration_benchmark PRIVATE kerf::bem)
