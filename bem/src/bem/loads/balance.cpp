#include "bem/loads/balance.hpp"

#include <algorithm>

#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

using meshes::to_text;

/// Gauss nodes on a piece, on which the data are of degree 15.
constexpr int n_nodes = 20;

/// Integrals over a body's boundary.
struct Integrals {
  double length = 0;
  /// The resultant of t, and its moment about the body's centre.
  Complex force = 0;
  double moment = 0;
  /// The integral of |t|, and a bound on the quadrature error of the force.
  double load = 0;
  double doubt = 0;
  /// For each held translation d, the integrals of (u . e) (d . e) and (d . e)^2 along the held
  /// directions e.
  std::array<double, 2> held_value = {};
  std::array<double, 2> held_weight = {};
};

void add_piece(const Structure& structure, const BoundaryData& data, const Face& face,
               const Span& piece, Integrals& sums) {
  const Curve& curve = structure.curves[face.curve];
  const Body& body = structure.body_of(face.region);
  const Basis& gauss = Basis::get({0, 0}, n_nodes);
  std::array<Complex, n_nodes> loads;
  double length = 0;
  for (int j = 0; j < n_nodes; ++j) {
    const Mark mark = piece.mark(gauss.node(j));
    const Prescription p = data.at(curve, mark, face.sign);
    const double step =
        gauss.gauss_weight(j) * piece.width() / 2 * modulus(curve.path.derivative(mark));
    length += step;
    loads[j] = p.load;
    if (p.load != 0.0) {
      sums.force += step * p.load;
      sums.moment += step * cross(curve.path.place(mark) - Place{body.center}, p.load);
      sums.load += step * modulus(p.load);
    }
    for (int c = 0; c < structure.n_components(); ++c) {
      if (p.spring == 0 && (!curve.condition.holds(c) || face.conductor >= 0)) continue;
      const Complex direction = curve.frame(mark, face.sign) * axis(c);
      const Complex value = p.spring > 0 ? p.load / p.spring : p.value;
      for (int k = 0; k < count_of(body.held_translations); ++k) {
        const double along = dot(body.held_translations[k], direction);
        sums.held_value[k] += step * dot(value, direction) * along;
        sums.held_weight[k] += step * along * along;
      }
    }
  }
  sums.length += length;
  sums.doubt +=
      length * (modulus(gauss.mode(loads, n_nodes - 1)) + modulus(gauss.mode(loads, n_nodes - 2)));
}

std::vector<Integrals> integrate(const Structure& structure, const BoundaryData& data,
                                 const std::vector<std::vector<Span>>& pieces) {
  std::vector<Integrals> sums(structure.bodies.size());
  std::vector<bool> is_counted(structure.conductors.size());
  for (const Face& face : structure.faces) {
    const Curve& curve = structure.curves[face.curve];
    if (face.kind == FaceKind::crack || curve.is_interface) continue;
    Integrals& body = sums[structure.regions[face.region].body];
    if (curve.condition.is_empty()) {
      body.length += curve.path.length();
      continue;
    }
    for (const Span& piece : pieces[face.curve]) add_piece(structure, data, face, piece, body);
    if (face.conductor >= 0 && !is_counted[face.conductor]) {
      is_counted[face.conductor] = true;
      const double total = data.total_on(*structure.conductors[face.conductor]);
      body.force += total;
      body.load += std::abs(total);
    }
  }
  return sums;
}

Complex best_translation(const Body& body, const Integrals& sums) {
  Complex fit = 0;
  for (int k = 0; k < count_of(body.held_translations); ++k) {
    if (sums.held_weight[k] > 0)
      fit += sums.held_value[k] / sums.held_weight[k] * body.held_translations[k];
  }
  return fit;
}

/// For a message: 0 in place of a number that is only rounding beside this size.
double beside(double value, double size) {
  return std::abs(value) < 1e-9 * size ? 0 : value;
}

Complex beside(Complex value, double size) {
  return {beside(value.real(), size), beside(value.imag(), size)};
}

/// The loads must do no work on any free mode.
void check_bounded(const Structure& structure, int b, const Integrals& sums, double allowance) {
  const Body& body = structure.bodies[b];
  Complex force = 0;
  double turn = 0;
  for (const RigidMode& mode : body.free_modes) {
    const double work = dot(sums.force, mode.translation) + sums.moment * mode.rotation;
    force += work * mode.translation;
    turn += work * mode.rotation / body.unit_rotation;
  }
  const double size = std::hypot(modulus(force), turn);
  if (!(size > allowance + body.doubt * sums.load)) return;

  const auto face = std::ranges::find_if(
      structure.faces, [&](const Face& f) { return structure.regions[f.region].body == b; });
  const std::string name =
      structure.bodies.size() == 1
          ? "the body"
          : "the separate piece that has an edge at " +
                to_text(structure.curves[face->curve].path.segment().position(0));
  throw InputError(structure.definition->physics->describe(
      name, {beside(force, size), beside(turn, size) / body.unit_rotation,
             beside(body.center, sums.length)}));
}

/// In a direction that nothing holds, infinity takes the resultant and sets the level of u.
void settle_unbounded(const Structure& structure, const LoadCase& load_case, const Integrals& sums,
                      double allowance, Balance& balance) {
  const Region& region = structure.regions[*structure.exterior];
  const std::vector<Complex>& free = structure.bodies[region.body].free_translations;
  const Complex far_value =
      region.physics->slope(load_case.remote_gradient.value_or(Gradient{}), region.center) /
      region.physics->stiffness();
  Complex resultant = 0;
  for (const Complex direction : free) {
    balance.bases[region.body] += dot(far_value, direction) * direction;
    resultant += dot(sums.force, direction) * direction;
  }
  const std::optional<double>& flux = load_case.remote_flux;
  balance.exterior_load = flux ? -*flux : resultant;
  if (flux && !free.empty() && std::abs(*flux + resultant.real()) > allowance) {
    throw InputError("the fluxes do not balance: the boundaries give " + to_text(resultant.real()) +
                     " in all, so the remote flux must be " + to_text(-resultant.real()) +
                     " and not " + to_text(*flux) + ". Leave the remote flux out.");
  }
  if (modulus(resultant) > allowance) balance.warning = region.physics->describe_remote(resultant);
}

}  // namespace

Balance balance_of(const Structure& structure, const LoadCase& load_case, const BoundaryData& data,
                   const std::vector<std::vector<Span>>& pieces, double tolerance) {
  // A loose tolerance must not excuse a load that was left out, nor a tight one forbid rounding.
  const double allowed_share = std::clamp(tolerance, 1e-11, 1e-4);
  const double remote_flux = std::abs(load_case.remote_flux.value_or(0));
  const std::vector<Integrals> integrals = integrate(structure, data, pieces);
  Balance balance;
  for (int b = 0; b < count_of(integrals); ++b) {
    const Integrals& sums = integrals[b];
    const double allowance = allowed_share * sums.load + sums.doubt;
    balance.bases.push_back(best_translation(structure.bodies[b], sums));
    if (structure.exterior && structure.regions[*structure.exterior].body == b) {
      settle_unbounded(structure, load_case, sums, allowance, balance);
    } else {
      check_bounded(structure, b, sums, allowance);
    }
    if (sums.length > 0)
      balance.mean_load =
          std::max(balance.mean_load, std::max(sums.load, remote_flux) / sums.length);
  }
  return balance;
}

}  // namespace kerf::bem
