# The fuzzer of the mesh readers. It needs Clang, so it is a project of its own: see
# docs/mesh-formats.md.
cmake_minimum_required(VERSION 3.25)
project(kerf_fuzz LANGUAGES CXX)

find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)

set(meshes ${PROJECT_SOURCE_DIR}/../../../meshes)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${meshes}/src/*.cpp)
list(FILTER sources INCLUDE REGEX
     "/src/meshes/((formats|cells|text)/.*|box_tree|model|segment|topology/(connect|faces|graph)|curves/(chebyshev|contact|enclosure|polynomial))\\.cpp$")

add_executable(fuzz_meshes read_in_memory.cpp ${sources})
target_compile_features(fuzz_meshes PRIVATE cxx_std_20)
target_include_directories(fuzz_meshes PRIVATE ${meshes}/include ${meshes}/internal ${meshes}/src)
target_precompile_headers(fuzz_meshes PRIVATE <algorithm> <complex> <filesystem> <functional> <map>)
target_compile_definitions(fuzz_meshes PRIVATE _GLIBCXX_ASSERTIONS)
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(fuzz_meshes PRIVATE -O1 -gline-tables-only ${sanitizers})
target_link_libraries(fuzz_meshes PRIVATE ${sanitizers} pugixml::pugixml ZLIB::ZLIB)
