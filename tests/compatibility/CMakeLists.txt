kerf_add_test(
  released_api_test
  SOURCES quadrature_api_test.cpp solver_api_test.cpp
  LIBRARIES kerf::quadrature kerf::meshes kerf::bem)
target_compile_definitions(released_api_test PRIVATE KERF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# A later release may append members to an aggregate.
target_compile_options(released_api_test PRIVATE -Wno-missing-field-initializers)

if(KERF_BUILD_APPS)
  find_package(nlohmann_json REQUIRED)
  find_package(pugixml REQUIRED)

  kerf_add_test(
    released_command_test
    SOURCES flags_test.cpp problem_files_test.cpp stored_results_test.cpp ../command/workspace.cpp
    LIBRARIES nlohmann_json::nlohmann_json pugixml::pugixml)
  target_include_directories(released_command_test PRIVATE ../command)
  target_compile_definitions(released_command_test PRIVATE KERF_COMMAND="$<TARGET_FILE:kerf>"
                                                           KERF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_dependencies(released_command_test kerf)
endif()
