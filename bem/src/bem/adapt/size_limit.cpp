#include "bem/adapt/size_limit.hpp"

#include <algorithm>

#include "bem/base/dense_lu.hpp"
#include "bem/base/memory.hpp"
#include "bem/corners/zoning.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

constexpr long usual_fast_size = 60000;

/// The near entries, the preconditioner and GMRES's basis, as measured on fields of cracks, of
/// holes and on a rough crack. An unknown beside a corner also carries its share of the compressed
/// zone. A crack with two tips stays one small panel or a few, and other curves come to some ten
/// times its unknowns.
double fast_bytes_per_unknown(const Structure& structure) {
  double unknowns = 0;
  double bytes = 0;
  for (const Curve& curve : structure.curves) {
    const bool is_plain = std::ranges::all_of(
        curve.vertices, [&](int v) { return structure.vertices[v].tip.has_value(); });
    const bool has_corner = std::ranges::any_of(curve.vertices, [&](int v) {
      return std::ranges::any_of(structure.vertices[v].sectors,
                                 [](const Sector& sector) { return !sector.is_smooth; });
    });
    unknowns += is_plain ? 1 : 10;
    bytes += is_plain ? 2500 : 10.0 * (has_corner ? 30000 * structure.n_components() : 9000);
  }
  return bytes / unknowns;
}

}  // namespace

long solved_size(const Structure& structure, const Partition& partition, double accuracy) {
  // Corners where the faces of a crack touch stay as they are, and any of them may.
  if (structure.has_friction()) return n_nodal_unknowns(structure, partition);
  return n_nodal_unknowns(structure,
                          coarsened(partition, find_zones(structure, partition, accuracy)));
}

long size_limit(const Structure& structure, const Partition& first, Method method) {
  const long needed = n_nodal_unknowns(structure, first);
  const bool is_dense = method == Method::dense;
  const long usual = is_dense ? usual_dense_size : usual_fast_size;
  if (needed < small_dense_size) return usual;
  const double bytes = fast_bytes_per_unknown(structure);
  const long most = is_dense ? max_dense_size() : static_cast<long>(available_memory() / bytes);
  if (needed <= most) return std::min(most, std::max(usual, is_dense ? 2 * needed : 40 * needed));

  const auto n = static_cast<double>(needed);
  const double gigabytes = 1e-9 * n * (is_dense ? 8 * n : bytes);
  throw InputError("the problem needs at least " + std::to_string(needed) + " unknowns, " +
                   (is_dense ? "whose dense matrix" : "which") + " would take " +
                   meshes::to_text(std::ceil(gigabytes)) +
                   " GB: more than this machine can spare. " +
                   (is_dense ? "Use the fast method." : "Use fewer edges or cracks."));
}

}  // namespace kerf::bem
