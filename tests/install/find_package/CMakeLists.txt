# An outside project that uses an installed kerf.
# The test copies some examples and the first tutorial here.
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES CXX)

find_package(kerf REQUIRED COMPONENTS bem)
find_package(Eigen3 REQUIRED NO_MODULE)
add_executable(beside_eigen beside_eigen.cpp)
target_link_libraries(beside_eigen PRIVATE kerf::bem Eigen3::Eigen)
add_executable(own_lapack own_lapack.cpp)
target_link_libraries(own_lapack PRIVATE kerf::bem)

find_package(kerf REQUIRED COMPONENTS io report)
add_executable(problem_from_text problem_from_text.cpp)
target_link_libraries(problem_from_text PRIVATE kerf::io)
add_executable(report_from_cpp report_from_cpp.cpp)
target_link_libraries(report_from_cpp PRIVATE kerf::report)

if(WITH_DEALII)
  find_package(kerf REQUIRED COMPONENTS quadrature bem dealii)
  add_executable(exterior_flow exterior_flow.cpp)
  target_link_libraries(exterior_flow PRIVATE kerf::dealii)
endif()
