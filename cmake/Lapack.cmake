# Makes the target kerf::lapack if LAPACK is found. Both the build and the installed package use
# this file. OpenBLAS's OpenMP build is preferred where Debian has it: it shares kerf's threads and
# their limit, where the pthread build starts a second pool that spins.
if(TARGET kerf::lapack)
  return()
endif()

block()
set(folder /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/openblas-openmp)
list(PREPEND CMAKE_LIBRARY_PATH ${folder})
if(CMAKE_FIND_PACKAGE_NAME STREQUAL "kerf") # The installed package reports a failure itself.
  find_package(LAPACK QUIET)
else()
  find_package(LAPACK REQUIRED)
endif()

if(TARGET LAPACK::LAPACK)
  add_library(kerf::lapack INTERFACE IMPORTED)
  option(KERF_STATIC_BLAS "Link programs with the static OpenBLAS, if there is one" ON)
  find_library(fortran_run_time NAMES libgfortran.so.5 NO_CACHE)
  if(KERF_STATIC_BLAS AND fortran_run_time AND EXISTS ${folder}/libopenblas.a
     AND "${folder}/libopenblas.so" IN_LIST LAPACK_LIBRARIES)
    # Loading the shared OpenBLAS takes longer than a small solve. A program's copy is hidden from
    # its shared libraries, so one that brings a BLAS keeps it. The Fortran run time is loaded only
    # if the program itself calls a routine that needs it.
    add_library(kerf::openblas STATIC IMPORTED)
    set_target_properties(kerf::openblas PROPERTIES IMPORTED_LOCATION ${folder}/libopenblas.a)
    target_link_libraries(
      kerf::openblas INTERFACE $<LINK_ONLY:OpenMP::OpenMP_CXX>
                               -Wl,--push-state,--as-needed,${fortran_run_time},--pop-state)
    # As a shared one would, it starts up before the program's static objects, which may use it.
    target_link_options(kerf::openblas INTERFACE
                        LINKER:--exclude-libs=libopenblas.a,-init=gotoblas_init)
    set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
    target_link_libraries(kerf::lapack INTERFACE $<IF:${is_program},kerf::openblas,LAPACK::LAPACK>)
  else()
    target_link_libraries(kerf::lapack INTERFACE LAPACK::LAPACK)
  endif()
endif()
endblock()
