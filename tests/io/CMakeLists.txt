kerf_add_test(
  io_test
  SOURCES encoding_test.cpp expression_field_test.cpp expression_test.cpp field_mesh_test.cpp
          table_test.cpp
  LIBRARIES kerf::io)
target_include_directories(io_test PRIVATE ../../bem/io/internal ../../bem/io/src)
