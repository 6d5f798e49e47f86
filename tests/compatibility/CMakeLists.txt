if(KERF_BUILD_APPS)
  find_package(nlohmann_json REQUIRED)

  kerf_add_test(
    released_command_test
    SOURCES problem_files_test.cpp ../command/workspace.cpp
    LIBRARIES nlohmann_json::nlohmann_json)
  target_include_directories(released_command_test PRIVATE ../command)
  target_compile_definitions(released_command_test PRIVATE KERF_COMMAND="$<TARGET_FILE:kerf>"
                                                           KERF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_dependencies(released_command_test kerf)
endif()
