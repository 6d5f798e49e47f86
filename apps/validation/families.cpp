#include "families.hpp"

#include <array>
#include <stdexcept>
#include <string>

namespace kerf::validation {
namespace {

/// Everyday problems converge at every tolerance, bar a rare one.
constexpr double everyday = 0.99;
/// These reach to contrasts and narrow features at which rounding can cost the finest tolerance,
/// which one problem in eight has.
constexpr double ordinary = 0.9;
/// These may be out of reach at any tolerance. They must only say so.
constexpr double hard = 0;

/// Tighter solves, junctions and point contacts take the most time, so they have small shares.
constexpr std::array all{
    Family{"general", draw_general, 9, everyday},
    Family{"corners", draw_corners, 13, ordinary},
    Family{"patches", draw_patches, 13, ordinary},
    Family{"crack_patches", draw_crack_patches, 8, ordinary},
    Family{"inclusions", draw_inclusions, 6, ordinary},
    Family{"layers", draw_layers, 5, ordinary},
    Family{"junctions", draw_junctions, 5, ordinary},
    Family{"duality", draw_duality, 6, ordinary},
    Family{"friction", draw_friction, 8, ordinary},
    Family{"meshes", draw_meshes, 6, ordinary},
    Family{"rollers", draw_rollers, 5, ordinary},
    Family{"point_contacts", draw_point_contacts, 2, hard},
    Family{"slender", draw_slender, 7, hard},
    Family{"ligaments", draw_ligaments, 7, hard},
};

}  // namespace

std::span<const Family> families() {
  return all;
}

const Family& family_named(std::string_view name) {
  std::string names;
  for (const Family& family : all) {
    if (family.name == name) return family;
    names.append(names.empty() ? "" : ", ").append(family.name);
  }
  throw std::invalid_argument("no family named \"" + std::string(name) + "\". Families: " + names);
}

const Family& family_of(int seed) {
  int total = 0;
  for (const Family& family : all) total += family.share;
  // The complement starts a stream that is unrelated to the one that draws the problem.
  int ticket = Random(~static_cast<std::uint64_t>(seed)).pick(total);
  for (const Family& family : all) {
    ticket -= family.share;
    if (ticket < 0) return family;
  }
  return all.back();
}

}  // namespace kerf::validation
