#include "bem/adapt/disturbances.hpp"

#include <random>

#include "bem/space/node.hpp"

namespace kerf::bem {
namespace {

/// A hypersingular weight holds a derivative of the Lagrange polynomials as well as their values,
/// and so has the rounding of both.
constexpr double hypersingular_rounding = 2 * epsilon;

/// Below an exponent of 2 the stress has no finite slope. Even where the stress itself is finite, a
/// slender body turns what a panel misses of it into a large error. The margin keeps out the
/// regular field of a right angle, whose exponent is 2 but for rounding.
constexpr double singular_exponent = 1.9;

/// The patterns of a Disturbance.
constexpr int aligned = 0;
constexpr int random = 1;

bool is_singular(const Sector& sector) {
  return !sector.is_smooth && sector.exponent < singular_exponent;
}

/// The same numbers in every run, with a mean square of 1 in each component.
class Noise {
 public:
  Complex operator()() {
    const double real = uniform();
    return std::sqrt(3.0) * Complex(real, uniform());
  }

 private:
  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1p-52 - 1; }

  std::mt19937_64 engine_;
};

/// Epsilon times the largest terms of each equation. The aligned part follows w, since like panels
/// have like errors in their weights, and acts as a weak spring.
std::vector<Residual> rounding_residuals(const Densities& densities) {
  const std::vector<double> levels = largest_terms(densities);
  std::vector<Residual> residuals(2, Residual(densities.mesh->n_nodes()));
  Noise noise;
  for_each_node(*densities.mesh, [&](const Node& node) {
    const Complex w = densities.values[node.index];
    const bool is_crack = node.face.kind == FaceKind::crack;
    // A hypersingular weight goes inversely as the gap between nodes, which shrinks at the ends.
    const double rounding =
        is_crack ? hypersingular_rounding / std::sqrt(1 - node.parameter * node.parameter)
                 : epsilon;
    const double level = is_crack ? modulus(w) : levels[node.face.region];
    residuals[aligned][node.index] = rounding * w;
    residuals[random][node.index] = rounding * level * noise();
  });
  return residuals;
}

/// The direction of the highest mode at the vertex, in which w falls short of the field and t
/// exceeds it.
Complex direction_of_miss(const Densities& densities, const CornerPanel& corner) {
  const Panel& panel = densities.mesh->panel_of(corner.element);
  const int degree = panel.order() - 1;
  const Complex mode = panel.basis().mode(densities.on(corner.element, Layer::jump), degree) +
                       panel.basis().mode(densities.on(corner.element, Layer::force), degree) *
                           panel.length() / (2.0 * panel.order());
  return mode == 0.0 ? mode : unit(corner.end == 0 && degree % 2 == 1 ? -mode : mode);
}

std::vector<Residual> corner_residuals(const Densities& densities,
                                       const std::vector<Roughness>& roughness) {
  const std::vector<CornerPanel> corners = corner_panels(densities, roughness);
  if (corners.empty()) return {};

  std::vector<Residual> residuals(2, Residual(densities.mesh->n_nodes()));
  Noise noise;
  for (const CornerPanel& corner : corners) {
    // The Legendre coefficients of r^lambda fall as k^-(1 + 2 lambda). Those that are left out sum
    // to the first of them times a factor that goes as 1 / (2 lambda).
    const double missed = roughness[corner.element].tail / (2 * corner.exponent);
    const Complex direction = direction_of_miss(densities, corner);
    const int first = densities.mesh->elements[corner.element].first_node;
    for (int i = first; i < first + densities.mesh->panel_of(corner.element).order(); ++i) {
      residuals[aligned][i] = missed * direction;
      residuals[random][i] = missed * noise();
    }
  }
  return residuals;
}

}  // namespace

std::vector<CornerPanel> corner_panels(const Densities& densities,
                                       const std::vector<Roughness>& roughness) {
  const Structure& structure = densities.structure();
  std::vector<CornerPanel> panels;
  for (int v = 0; v < count_of(structure.vertices); ++v) {
    for (const Sector& sector : structure.vertices[v].sectors) {
      if (!is_singular(sector)) continue;
      for (const Arm arm : sector.arms) {
        const int element = densities.mesh->element_at(arm);
        if (roughness[element].tail == 0) continue;
        panels.push_back({element, v, arm.end, sector.exponent});
      }
    }
  }
  return panels;
}

SharedErrors shared_errors(const Densities& densities, const std::vector<Roughness>& roughness,
                           SystemSolver& solver) {
  const std::vector<Residual> corners = corner_residuals(densities, roughness);
  return {solver.respond(rounding_residuals(densities)),
          corners.empty() ? Disturbance() : solver.respond(corners)};
}

Effect effect_of(const Disturbance& disturbance, const Results& results, const Request& request) {
  Effect effect;
  for (const Layers& pattern : disturbance) {
    Densities disturbed = results.densities;
    disturbed.add(pattern);
    Difference change = change_under(results, disturbed, request);
    if (change.size > effect.on_results.size) effect.on_results = std::move(change);
    effect.on_values = std::max(effect.on_values, change_of_values(results, disturbed, request));
  }
  return effect;
}

}  // namespace kerf::bem
