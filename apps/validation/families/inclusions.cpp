// A round inclusion in a uniform remote field, in the whole plane or cut out by a polygon that
// takes its data from the closed form.

#include "families.hpp"
#include "made/body.hpp"

namespace kerf::validation {
namespace {

struct Inclusion {
  Field inside;
  Field outside;
};

/// The inclusion has this radius about the origin, and `remote` is a term of power 1 with a real
/// phi in elasticity. The factors make the value and the resultant continuous.
Inclusion inclusion_of(const Medium& matrix, const Medium& medium, double radius,
                       const Term& remote) {
  const double softness = matrix.stiffness / medium.stiffness;
  const double square = radius * radius;
  if (!matrix.is_elastic()) {
    const Complex dipole = square * std::conj(remote.phi) * (softness - 1) / (softness + 1);
    return {rational_field(medium, {{1, 2.0 * remote.phi / (softness + 1)}}),
            rational_field(matrix, {remote, {-1, dipole}})};
  }
  const double kappa = matrix.kappa();
  const Complex mean = (kappa + 1) * remote.phi / (2 + (medium.kappa() - 1) * softness);
  const Complex shear = (kappa + 1) * remote.psi / (kappa + softness);
  const Complex dipole = square * std::conj(shear - remote.psi);
  return {rational_field(medium, {{1, mean, shear}}),
          rational_field(
              matrix,
              {remote, {-1, dipole, 2 * square * (mean - remote.phi)}, {-3, 0, square * dipole}})};
}

}  // namespace

Case draw_inclusions(int seed) {
  Random random(seed);
  const Medium matrix = random_medium(random, random_physics(random));
  const double contrast = log_uniform(random, -6, 6);
  const Medium medium = contrasting(random, matrix, contrast);
  const double radius = log_uniform(random, -1.5, 0);
  const Term remote{1, matrix.is_elastic() ? random.uniform(-0.5, 0.5) : random.direction(),
                    random.direction()};
  const auto [inside, outside] = inclusion_of(matrix, medium, radius, remote);

  Body body(random, matrix);
  const Frame& frame = body.frame();
  body.geometry().add_circle("inclusion", frame.place(0), radius * frame.size);
  body.add_region("inclusion", medium);
  const Complex rim = radius * random.direction();
  body.add_probe(rim * (1 - log_uniform(random, -8, 0)), inside);
  body.add_probe(i * rim * (1 + log_uniform(random, -8, -1.5)), outside);
  const std::string kind = figure("inclusion, contrast", contrast);
  if (random.chance(0.6)) {
    body.add_outline(random, outside);
    return body.finish(kind, 1 / radius);
  }

  // In the plane the remote field is the uniform one about the origin of the placed problem, and
  // the interface is all the boundary that there is.
  const Field uniform = rational_field(matrix, {remote});
  const Complex shift = -uniform.at(frame.local({})).value;
  for (Answers::Probe& probe : body.reference().answers.probes)
    *probe.value += frame.size * frame.turned(matrix, shift);
  const Field shifted = outside + Field{matrix, [=](Complex) { return State{shift}; }};
  for (int k = 0; k < 16; ++k) body.cover(std::polar(radius, pi * k / 8), shifted);
  Case drawn = body.finish(kind + ", in the plane", 1 / radius);
  set_remote(drawn, frame, matrix, uniform.at(0));
  return drawn;
}

}  // namespace kerf::validation
