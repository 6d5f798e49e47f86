#pragma once

// The [material], [region.NAME], [boundary.NAME], [crack.NAME] and [remote] tables of a problem
// file whose keys have been checked.

#include <vector>

#include <kerf/bem/problem.hpp>

#include "io/input/entry.hpp"

namespace kerf::io {

/// The [boundary.NAME] and [crack.NAME] tables, in the order of the file.
[[nodiscard]] std::vector<Entry> group_tables(const Entry& file);
/// The [region.NAME] tables, in the order of the file, in which the problem gets them too.
[[nodiscard]] std::vector<Entry> region_tables(const Entry& file);

[[nodiscard]] Conductor read_conductor(const Entry& file);
[[nodiscard]] ElasticMaterial read_elastic_material(const Entry& file);
/// The problem's own material, and then those of region_tables().
[[nodiscard]] std::vector<ElasticMaterial> read_elastic_materials(const Entry& file);

/// Zero if the file gives none.
/// @{
[[nodiscard]] Stress read_remote_stress(const Entry& file);
[[nodiscard]] Vector read_remote_gradient(const Entry& file);
/// @}

/// Gives the problem its domain, regions, `where` groups, cracks, conditions and remote load.
/// @{
void apply_conditions(const Entry& file, PotentialProblem& problem);
void apply_conditions(const Entry& file, ElasticProblem& problem);
/// @}

}  // namespace kerf::io
