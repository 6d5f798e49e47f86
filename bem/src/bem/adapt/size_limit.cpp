#include "bem/adapt/size_limit.hpp"

#include <algorithm>

#include "bem/base/dense_lu.hpp"
#include "bem/base/memory.hpp"
#include "bem/corners/zoning.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

constexpr long usual_fast_size = 60000;

/// The near entries, the preconditioner and GMRES's basis. A crack with two tips stays one small
/// panel or a few. Other curves are graded or form larger blocks, and come to hold some ten times
/// as many unknowns. Kinked cracks take a tenth more than this, which available_memory() leaves.
double fast_bytes_per_unknown(const Structure& structure) {
  const auto n_plain = std::ranges::count_if(structure.curves, [&](const Curve& curve) {
    return std::ranges::all_of(curve.vertices,
                               [&](int v) { return structure.vertices[v].tip.has_value(); });
  });
  const double graded = 10.0 * (count_of(structure.curves) - n_plain);
  return 2500 + 6500 * graded / (graded + n_plain);
}

}  // namespace

long solved_size(const Structure& structure, const Partition& partition, double accuracy) {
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
