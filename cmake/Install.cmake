# What `cmake --install` puts in place. No installed file names the prefix, so it can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

block()
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kerf)

# Each library has its own file of targets, so that a project loads only those that it asks for.
foreach(component IN ITEMS quadrature meshes bem dealii io report)
  if(NOT TARGET kerf_${component})
    continue()
  endif()
  # A build of the solver or the command alone can be installed too.
  set(optional "")
  if(component MATCHES "^(dealii|io|report)$")
    set(optional OPTIONAL)
  endif()
  install(TARGETS kerf_${component} EXPORT kerf-${component} ARCHIVE ${optional}
          INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT kerf-${component} NAMESPACE kerf:: DESTINATION ${package_folder})
  get_target_property(folder kerf_${component} SOURCE_DIR)
  install(DIRECTORY ${folder}/include/ TYPE INCLUDE)
endforeach()

write_basic_package_version_file(${PROJECT_BINARY_DIR}/package/kerfConfigVersion.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES cmake/kerfConfig.cmake cmake/DealII.cmake cmake/Lapack.cmake
              ${PROJECT_BINARY_DIR}/package/kerfConfigVersion.cmake
        DESTINATION ${package_folder})

if(KERF_BUILD_APPS)
  # The command keeps the LAPACK that it was linked to, whichever one the system prefers.
  set_target_properties(kerf PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS kerf)
  # The samples keep their places, since problem files name their meshes by relative paths.
  foreach(folder IN ITEMS apps/examples apps/gallery apps/tutorials meshes/samples)
    install(DIRECTORY ${folder}/ DESTINATION ${CMAKE_INSTALL_DATADIR}/kerf/${folder} OPTIONAL
            PATTERN CMakeLists.txt EXCLUDE)
  endforeach()
  install(DIRECTORY docs TYPE DOC)
  install(FILES README.md TYPE DOC OPTIONAL)
endif()
endblock()
