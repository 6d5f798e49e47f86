#include "bem/solvers/polish.hpp"

#include <algorithm>
#include <random>

#include "bem/kernels/precise_basis.hpp"
#include "bem/operator/dense_assembly.hpp"
#include "bem/operator/precise_operator.hpp"

namespace kerf::bem {
namespace {

/// A corrector that is good to one digit needs half as many. One that is wrong in a few weak modes
/// needs a step more for each.
constexpr int max_products = 30;

using PreciseVector = std::vector<Precise>;

PreciseVector widened(const Eigen::VectorXd& x) {
  return {x.begin(), x.end()};
}

double largest_of(const PreciseVector& x) {
  double largest = 0;
  for (const Precise entry : x) largest = std::max(largest, std::abs(entry.high));
  return largest;
}

void add_multiple(PreciseVector& sum, Precise factor, const PreciseVector& x) {
  for (int i = 0; i < count_of(sum); ++i) sum[i] += factor * x[i];
}

/// The method of generalised conjugate residuals. It minimises the residual over all the
/// corrections so far, and so converges where adding them in turn would not. It does not need the
/// corrector to be linear, which neither rounded factors nor an iteration are.
class Directions {
 public:
  /// `image` is the matrix times `step`. Returns false if it brings nothing new.
  bool advance(PreciseVector step, Eigen::VectorXd image, PreciseVector& x,
               Eigen::VectorXd& residual) {
    for (const Direction& earlier : directions_) {
      const double overlap = earlier.image.dot(image);
      image -= overlap * earlier.image;
      add_multiple(step, -overlap / earlier.length, earlier.step);
    }
    const double length = image.stableNorm();
    if (!std::isnormal(length)) return false;
    image /= length;
    const double amount = image.dot(residual);
    add_multiple(x, amount / length, step);
    residual -= amount * image;
    directions_.push_back({std::move(step), std::move(image), length});
    return true;
  }

 private:
  /// The matrix times the step is the image times the length. The images are orthonormal.
  struct Direction {
    PreciseVector step;
    Eigen::VectorXd image;
    double length;
  };

  std::vector<Direction> directions_;
};

/// As Polished::details.
Eigen::VectorXd details_of(const System& system, const PreciseVector& nodal) {
  const UnknownMap& unknowns = system.unknowns;
  Eigen::VectorXd details = Eigen::VectorXd::Zero(unknowns.n_densities());
  for (int e = 0; e < count_of(system.mesh->elements); ++e) {
    const Basis& basis = system.mesh->panel_of(e).basis();
    for (const Layer layer : {Layer::force, Layer::jump}) {
      const std::vector<PreciseComplex> whole = density_on(unknowns, nodal, layer, e);
      const std::vector<PreciseComplex> smooth = resampled(
          basis.ends(), resampled(basis.ends(), whole, std::max(1, basis.size() - n_detail_modes)),
          basis.size());
      double* out = &details[unknowns.densities_of(layer, e).first];
      for (int j = 0; j < basis.size(); ++j, out += unknowns.n_components())
        unknowns.add(out, rounded(whole[j] - smooth[j]));
    }
  }
  return details;
}

/// Errors whose root mean square is epsilon times the sizes. A vector's components share theirs, as
/// its direction is rounded too. `n_nodal` entries come in such vectors.
Eigen::VectorXd rounding_of(Eigen::VectorXd sizes, int n_nodal, int n_components,
                            std::mt19937_64& engine) {
  for (int i = 0; i < n_nodal; i += n_components)
    sizes.segment(i, n_components).setConstant(sizes.segment(i, n_components).norm());
  for (double& size : sizes)
    size *= std::sqrt(3.0) * epsilon * (static_cast<double>(engine() >> 11U) * 0x1p-52 - 1);
  return sizes;
}

/// The error of the data, over epsilon. They act where the rounded coordinates put them, which is
/// out by more the further a body lies from the origin. All the nodes of an edge are out alike, and
/// so add up to the root of their number times what random errors would.
double data_rounding(const Discretisation& mesh) {
  const Structure& structure = *mesh.structure;
  double rounding = meshes::rounding_at(Complex(structure.size));
  for (const Vertex& vertex : structure.vertices)
    rounding = std::max(rounding, meshes::rounding_at(vertex.position));
  return rounding / (epsilon * structure.size) *
         std::sqrt(1.0 * mesh.n_nodes() / count_of(structure.faces));
}

/// What rounding in the data and in the node laws does to a solution, and that rounding alone.
std::vector<Deviation> rounding_doubts(const System& system, const RightSides& sides, int side,
                                       const Eigen::VectorXd& x, const Corrector& correct) {
  const UnknownMap& unknowns = system.unknowns;
  std::mt19937_64 engine;
  const Eigen::VectorXd of_nodal =
      rounding_of(system.expansion.cwiseAbs() * x.cwiseAbs() +
                      data_rounding(*system.mesh) * sides.data.col(side).cwiseAbs(),
                  unknowns.n_densities(), unknowns.n_components(), engine);
  RightSides errors{of_nodal, rounding_of(sides.local.col(side), unknowns.globals().first,
                                          unknowns.n_components(), engine)};
  for (const Entry& term : system.on_densities)
    errors.local(term.row(), 0) -= term.value() * of_nodal[term.col()];
  const Eigen::VectorXd response = correct(assemble_right_sides(system, errors, epsilon));
  return {{response, system.expansion * response + of_nodal},
          {Eigen::VectorXd::Zero(system.size()), of_nodal}};
}

}  // namespace

Polished polish(const System& system, const RightSides& sides, int side, const Eigen::VectorXd& x,
                const Corrector& correct, double tolerance) {
  const double size = x.lpNorm<Eigen::Infinity>();
  // An iterative solver spends nothing on a right side that is negligible beside its last one.
  const Corrector solve = [&](const Eigen::VectorXd& right_side) -> Eigen::VectorXd {
    const double scale = right_side.lpNorm<Eigen::Infinity>() / size;
    if (!std::isnormal(scale)) return right_side;
    return scale * correct(right_side / scale);
  };

  Polished polished{x, {}, {}, 1};
  const PreciseOperator precise(system);
  PreciseVector sum = widened(x);
  Eigen::VectorXd residual = precise.residual(x, sides.data.col(side), sides.local.col(side));
  Eigen::VectorXd step = solve(residual);
  Directions directions;
  for (double previous = 1; polished.n_products < max_products;) {
    // The details need the next step, at this rate, to be below the rounding of x.
    const double change = step.lpNorm<Eigen::Infinity>() / largest_of(sum);
    if (change <= tolerance && change * change <= epsilon * previous) break;
    previous = change;
    ++polished.n_products;
    if (!directions.advance(widened(step), precise.product(step), sum, residual)) break;
    step = solve(residual);
  }
  add_multiple(sum, 1, widened(step));

  std::ranges::transform(sum, polished.x.begin(), &Precise::high);
  polished.details = details_of(system, affine_image(system.expansion, sum, sides.data.col(side)));
  polished.doubts = rounding_doubts(system, sides, side, polished.x, solve);
  polished.doubts.push_back({step, system.expansion * step});
  return polished;
}

double rounding_after_polish(double without) {
  return std::max(std::sqrt(epsilon * without), precise_accuracy / epsilon * without);
}

}  // namespace kerf::bem
