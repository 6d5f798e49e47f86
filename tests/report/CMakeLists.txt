find_package(PNG REQUIRED)

kerf_add_test(
  report_test
  SOURCES drawing_test.cpp report_test.cpp
  LIBRARIES kerf::report kerf_io_internal PNG::PNG)
target_include_directories(report_test PRIVATE ${PROJECT_SOURCE_DIR}/bem/report/src)
