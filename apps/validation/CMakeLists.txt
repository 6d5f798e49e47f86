# The evidence behind docs/validation.md. The tests run the benchmarks and a sample of the sweep.
add_library(
  kerf_validation STATIC
  answers.cpp
  comparison.cpp
  elastic_benchmarks.cpp
  exact_fields.cpp
  families.cpp
  families/corners.cpp
  families/crack_patches.cpp
  families/duality.cpp
  families/friction.cpp
  families/general.cpp
  families/inclusions.cpp
  families/junctions.cpp
  families/layers.cpp
  families/ligaments.cpp
  families/meshes.cpp
  families/patches.cpp
  families/point_contacts.cpp
  families/rollers.cpp
  families/slender.cpp
  made/body.cpp
  made/field.cpp
  made/patch.cpp
  made/quadratic_mesh.cpp
  made/wedge.cpp
  made/wedge_body.cpp
  potential_benchmarks.cpp
  random_shape.cpp
  tally.cpp
  trial.cpp)
kerf_configure_target(kerf_validation)
target_include_directories(kerf_validation PUBLIC .)
target_link_libraries(kerf_validation PUBLIC kerf::bem PRIVATE kerf::io)

foreach(program sweep table)
  add_executable(kerf-validation-${program} ${program}.cpp)
  kerf_configure_target(kerf-validation-${program})
  target_link_libraries(kerf-validation-${program} PRIVATE kerf_validation)
endforeach()

# The evidence behind docs/growth.md.
target_sources(kerf_validation PRIVATE growth_reference.cpp growth_trial.cpp)
add_executable(kerf-validation-growth-sweep growth_sweep.cpp)
kerf_configure_target(kerf-validation-growth-sweep)
target_link_libraries(kerf-validation-growth-sweep PRIVATE kerf_validation)
