# The Debian package: run `cpack` in the build folder.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "Kerf maintainers <maintainers@users.noreply.kerf.example>")
set(CPACK_PACKAGE_DESCRIPTION
    "kerf computes stress intensity factors, fluxes and fields in plane bodies.
This package holds the command, the C++ libraries and the deal.II adapter.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)

# dpkg-shlibdeps finds what the command needs. The libraries are static, so a program that uses
# them needs the development packages of what they link. Of OpenBLAS, dpkg-shlibdeps accepts
# any build, but the command is linked to the OpenMP one.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libopenblas0-openmp, libopenblas-openmp-dev, libpugixml-dev, zlib1g-dev")
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libmuparser-dev, libpng-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.25), g++, libdeal.ii-dev (>= 9.4)")
include(CPack)
