# Each test is a function of check.sh. They work in a folder outside the checkout.
set(checks api_reference fetch_content installed_package)
find_program(KERF_DPKG_SHLIBDEPS dpkg-shlibdeps)
if(KERF_DPKG_SHLIBDEPS)
  list(APPEND checks debian_package)
endif()

set(settings
    CMAKE=${CMAKE_COMMAND}
    CPACK=${CMAKE_CPACK_COMMAND}
    CXX=${CMAKE_CXX_COMPILER}
    CMAKE_GENERATOR=${CMAKE_GENERATOR}
    KERF_SOURCE=${PROJECT_SOURCE_DIR}
    KERF_BUILD=${PROJECT_BINARY_DIR}
    KERF_HAS_DEALII=$<TARGET_EXISTS:kerf::dealii>)
foreach(check IN LISTS checks)
  add_test(NAME Install.${check} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${check})
  set_tests_properties(Install.${check} PROPERTIES ENVIRONMENT "${settings}")
  if(NOT check STREQUAL "fetch_content")
    set_tests_properties(Install.${check} PROPERTIES RESOURCE_LOCK build_folder)
  endif()
endforeach()

# The outside projects' sources, so that the linters see them. Nothing builds this target.
add_library(outside_sources OBJECT EXCLUDE_FROM_ALL find_package/beside_eigen.cpp
                                   find_package/own_lapack.cpp fetch_content/principal_value.cpp)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
target_link_libraries(outside_sources PRIVATE kerf::bem kerf::quadrature Eigen3::Eigen)
