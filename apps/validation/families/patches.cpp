// A narrow patch of traction, flux or Robin data on a straight edge. The solution is that of a
// half-plane, and the other edges take their data from it.

#include "families.hpp"
#include "made/body.hpp"
#include "made/patch.hpp"

namespace kerf::validation {
namespace {

/// The upper half-plane under the traction or flux `load` times the patch.
Field half_plane(const Medium& medium, const Patch& patch, Complex load) {
  const Complex factor = -load / (medium.is_elastic() ? 2 * pi : pi);
  return {medium, [=](Complex z) {
            const Jet logarithm = patch.logarithm(z);
            return state_about_axis(medium, z, factor * logarithm, -std::conj(factor) * logarithm);
          }};
}

/// A quadrilateral on the edge from -1 to 1, which is left without a condition.
Body block(Random& random, const Field& field, const Patch& patch, Complex load, Complex base) {
  Body body(random, field.medium);
  const Complex right{random.uniform(0.6, 1.3), random.uniform(0.7, 1.4)};
  const Complex left{random.uniform(-1.3, -0.6), random.uniform(0.7, 1.4)};
  body.add_side({"right", field, random_support(random)}, 1, right);
  body.add_side({"far", field, Support::held}, right, left);
  body.add_side({"left", field, random_support(random)}, left, -1);

  // The field is not known on a Gaussian patch itself, so this wall is measured from its data.
  const Frame& frame = body.frame();
  body.geometry().add_polyline("edge", frame.place_all({-1, 1}));
  Reference& reference = body.reference();
  const Complex total = frame.size * frame.turned(field.medium, load * patch.area() + 2.0 * base);
  reference.answers.totals["edge"] = total;
  reference.sizes.total += frame.size * (std::abs(load) * patch.area() + 2 * std::abs(base));
  const double peak =
      std::abs(load + base) / (field.medium.is_elastic() ? 1 : field.medium.stiffness);
  reference.sizes.gradient = std::max(reference.sizes.gradient, peak);

  const bool is_gaussian = patch.profile == Patch::Profile::gaussian;
  const Complex under =
      patch.center + patch.half_width * Complex(random.uniform(-0.8, 0.8), is_gaussian ? 4 : 0);
  body.cover(under, field);
  if (is_gaussian) {
    body.add_probe(under, field);
  } else {
    body.add_probe_near(random, under, 4 * patch.half_width * i, field);
  }
  body.add_probe({random.uniform(-0.5, 0.5), random.uniform(0.3, 0.6)}, field);
  return body;
}

/// The flux is coefficient (ambient - u), with the patch in the one or the other.
void set_robin(Random& random, Case& drawn, const Frame& frame, const Field& field,
               const Patch& patch, double flux) {
  auto& problem = std::get<PotentialProblem>(drawn.problem);
  const auto potential = [=](Point p) {
    return frame.size * field.at(frame.local(p).real()).value.real();
  };
  const double unit = field.medium.stiffness / frame.size;
  if (patch.form == Patch::Form::expression || random.chance(0.5)) {
    // A Biot number of about 1 on the patch's own width.
    const double coefficient = unit * log_uniform(random, -1, 0.5) / patch.half_width;
    problem.set_robin("edge", patch.data(frame, coefficient),
                      [=](Point p) { return potential(p) + flux / coefficient; });
    drawn.kind += ", Robin coefficient";
    return;
  }
  const ScalarField excess = patch.data(frame, flux / unit);
  problem.set_robin("edge", unit, patch.told(frame, [=](Point p, Vector n) {
    return potential(p) + excess(p, n);
  }));
  drawn.kind += ", Robin ambient";
}

}  // namespace

Case draw_patches(int seed) {
  Random random(seed);
  const Medium medium = random_medium(random, random_physics(random));
  const bool is_robin = !medium.is_elastic() && random.chance(0.5);
  // Robin data hold the potential on the patch, which has no elementary form under a Gaussian.
  const Patch patch = random_patch(random, is_robin ? 2 : 3);
  const Complex load =
      (medium.is_elastic() ? random.direction() : random_sign(random)) / patch.area();
  // Beside a uniform load, a patch that is dropped leaves a plausible answer.
  std::vector<Term> terms;
  if (!is_robin && random.chance(0.5)) terms.push_back({1, random.complex(), random.complex()});
  const Field uniform = rational_field(medium, terms);
  const Complex base = uniform.at(0).load(-i);
  const Field field = half_plane(medium, patch, load) + uniform;

  const Body body = block(random, field, patch, load, base);
  const Frame& frame = body.frame();
  Case drawn = body.finish(patch.description(), 1 / patch.half_width);
  const Complex factor = frame.turned(medium, load);
  const Complex offset = frame.turned(medium, base);
  const ScalarField first = patch.data(frame, factor.real(), offset.real());
  if (is_robin) {
    set_robin(random, drawn, frame, field, patch, load.real());
  } else if (medium.is_elastic()) {
    std::get<ElasticProblem>(drawn.problem)
        .set_traction("edge", {first, patch.data(frame, factor.imag(), offset.imag())});
  } else {
    std::get<PotentialProblem>(drawn.problem).set_flux("edge", first);
  }
  return drawn;
}

}  // namespace kerf::validation
