add_executable(edge_cracked_plate edge_cracked_plate.cpp)
kerf_configure_target(edge_cracked_plate)
target_link_libraries(edge_cracked_plate PRIVATE kerf::bem)

add_executable(problem_from_text problem_from_text.cpp)
kerf_configure_target(problem_from_text)
target_link_libraries(problem_from_text PRIVATE kerf::io)

add_executable(report_from_cpp report_from_cpp.cpp)
kerf_configure_target(report_from_cpp)
target_link_libraries(report_from_cpp PRIVATE kerf::report)

add_subdirectory(finite_part)
