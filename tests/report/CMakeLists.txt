kerf_add_test(
  report_test
  SOURCES drawing_test.cpp
  LIBRARIES kerf::report)
target_include_directories(report_test PRIVATE ../../bem/io/internal ../../bem/report/src)
