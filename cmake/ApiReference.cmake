# The target api-reference writes api/html/index.html in the build folder from the public headers.
find_package(Doxygen QUIET)
if(NOT DOXYGEN_FOUND)
  add_custom_target(
    api-reference
    COMMAND ${CMAKE_COMMAND} -E echo "Doxygen was not found. Install doxygen and run cmake again."
    COMMAND ${CMAKE_COMMAND} -E false)
  return()
endif()

block()
set(folders quadrature/include meshes/include bem/include bem/dealii/include bem/io/include
            bem/report/include)
list(TRANSFORM folders PREPEND ${PROJECT_SOURCE_DIR}/)
set(DOXYGEN_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/api)
set(DOXYGEN_STRIP_FROM_PATH ${folders})
set(DOXYGEN_STRIP_FROM_INC_PATH ${folders})
set(DOXYGEN_EXCLUDE_PATTERNS */detail/*)
set(DOXYGEN_EXCLUDE_SYMBOLS detail kerf::bem kerf::io kerf::meshes)
set(DOXYGEN_EXTRACT_ALL YES)
set(DOXYGEN_DISTRIBUTE_GROUP_DOC YES)
set(DOXYGEN_JAVADOC_AUTOBRIEF YES)
set(DOXYGEN_SORT_MEMBER_DOCS NO)
set(DOXYGEN_GENERATE_TREEVIEW YES)
set(DOXYGEN_HAVE_DOT NO)
set(DOXYGEN_QUIET YES)
set(DOXYGEN_WARN_AS_ERROR FAIL_ON_WARNINGS)
doxygen_add_docs(api-reference ${folders} cmake/api-front-page.dox)
endblock()
