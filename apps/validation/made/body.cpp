#include "made/body.hpp"

#include <array>

namespace kerf::validation {
namespace {

/// The steps along a wall, at whose middles the sizes are taken. They stay clear of its ends, where
/// the derivatives may be infinite.
constexpr int n_steps = 16;

/// The data of a wall as functions of the placed position and normal.
struct Data {
  Frame frame;
  Field field;

  [[nodiscard]] Complex value(Point p, Vector /*normal*/) const {
    return frame.size * frame.turned(field.medium, field.at(frame.local(p)).value);
  }
  [[nodiscard]] Complex load(Point p, Vector normal) const {
    return frame.load(field.medium, field.at(frame.local(p)), to_complex(normal));
  }
  [[nodiscard]] VectorField components(Complex (Data::*part)(Point, Vector) const) const {
    return {[*this, part](Point p, Vector n) { return (this->*part)(p, n).real(); },
            [*this, part](Point p, Vector n) { return (this->*part)(p, n).imag(); }};
  }
};

}  // namespace

Support random_support(Random& random) {
  return std::array{Support::held, Support::loaded, Support::mixed}[random.pick(3)];
}

Field no_field(const Medium& medium) {
  return {medium, [](Complex) { return State{}; }};
}

void Body::add_side(const Wall& wall, Complex from, Complex to) {
  geometry_.add_polyline(wall.name, {frame_.place(from), frame_.place(to)});
  add_wall(wall, [=](double t) { return (1 - t) * from + t * to; });
}

void Body::add_circle(const Wall& wall, Complex center, double radius) {
  geometry_.add_circle(wall.name, frame_.place(center), std::abs(radius) * frame_.size);
  add_wall(wall, [=](double t) {
    return center + std::polar(std::abs(radius), std::copysign(2 * pi * t, radius));
  });
}

void Body::add_wall(const Wall& wall, const std::function<Complex(double)>& path) {
  walls_.push_back(wall);
  const auto resultant = [&](int step) {
    return frame_.size * wall.field.at(path(1.0 * step / n_steps)).resultant;
  };
  for (int step = 0; step < n_steps; ++step) {
    cover(path((step + 0.5) / n_steps), wall.field);
    reference_.sizes.total += std::abs(resultant(step + 1) - resultant(step));
  }
  reference_.answers.totals[wall.name] = frame_.turned(medium_, resultant(n_steps) - resultant(0));
}

void Body::add_outline(Random& random, const Field& field) {
  const int n = 4 + random.pick(2);
  std::vector<Complex> corners;
  for (int k = 0; k < n; ++k) {
    const double angle = 2 * pi * (k + random.uniform(-0.05, 0.05)) / n;
    corners.push_back(std::polar(random.uniform(1.6, 1.9), angle));
  }
  for (int k = 0; k < n; ++k) {
    add_side({"side" + std::to_string(k), field, k == 0 ? Support::held : random_support(random)},
             corners[k], corners[(k + 1) % n]);
  }
}

void Body::add_region(const std::string& name, const Medium& medium) {
  regions_.emplace_back(name, medium);
}

void Body::add_crack(const std::vector<Complex>& points) {
  geometry_.add_polyline("crack", frame_.place_all(points));
  has_crack_ = true;
}

void Body::add_tip(Complex z, Complex intensity, std::optional<double> t_stress) {
  reference_.answers.tips.push_back({frame_.place(z), intensity * std::sqrt(frame_.size),
                                     medium_.is_elastic() ? t_stress : std::nullopt});
}

void Body::add_probe(Complex z, const Field& field) {
  probes_.push_back(frame_.place(z));
  reference_.answers.probes.push_back(answer_at(z, field));
}

void Body::add_boundary_probe(Complex z, const Field& field) {
  reference_.boundary_probes.insert(probes_.size());
  add_probe(z, field);
}

void Body::add_probe_near(Random& random, Complex z, Complex inward, const Field& field) {
  if (random.chance(0.3)) return add_boundary_probe(z, field);
  add_probe(z + inward * log_uniform(random, -8, 0), field);
}

void Body::cover(Complex z, const Field& field) {
  reference_.sizes.cover(answer_at(z, field));
}

Answers::Probe Body::answer_at(Complex z, const Field& field) const {
  State state = field.at(z);
  if (!medium_.is_elastic()) {
    state.load_x /= field.medium.stiffness;
    state.load_y /= field.medium.stiffness;
  }
  return {frame_.size * frame_.turned(medium_, state.value), frame_.stress(medium_, state)};
}

PotentialProblem Body::potential_problem() const {
  PotentialProblem problem(geometry_, {medium_.stiffness});
  for (const auto& [name, medium] : regions_) problem.add_region(name, {medium.stiffness});
  if (has_crack_) problem.add_crack("crack");
  for (const Wall& wall : walls_) {
    const Data data{frame_, wall.data.value_or(wall.field)};
    if (wall.support == Support::held)
      problem.set_potential(wall.name, data.components(&Data::value).x);
    if (wall.support == Support::loaded)
      problem.set_flux(wall.name, data.components(&Data::load).x);
    if (wall.support != Support::mixed) continue;
    // A Biot number of 3, at which neither term of the condition drowns the other.
    const double coefficient = 3 * wall.field.medium.stiffness / frame_.size;
    problem.set_robin(wall.name, coefficient, [=](Point p, Vector n) {
      return (data.value(p, n) + data.load(p, n) / coefficient).real();
    });
  }
  return problem;
}

ElasticProblem Body::elastic_problem() const {
  ElasticProblem problem(geometry_, medium_.material());
  for (const auto& [name, medium] : regions_) problem.add_region(name, medium.material());
  if (has_crack_) problem.add_crack("crack");
  for (const Wall& wall : walls_) {
    if (wall.support == Support::none) continue;
    const Data data{frame_, wall.data.value_or(wall.field)};
    if (wall.support == Support::held) {
      problem.set_displacement(wall.name, data.components(&Data::value));
      continue;
    }
    problem.set_traction(wall.name, data.components(&Data::load));
    if (wall.support != Support::mixed) continue;
    problem.set_displacement_normal(
        wall.name, [=](Point p, Vector n) { return (data.value(p, n) / to_complex(n)).real(); });
  }
  return problem;
}

Case Body::finish(const std::string& kind, double amplification) const {
  const bool is_elastic = medium_.is_elastic();
  Case drawn{.kind = (is_elastic ? "elasticity, " : "potential, ") + kind,
             .problem = is_elastic ? AnyProblem(elastic_problem()) : potential_problem(),
             .probes = probes_,
             .reference = reference_};
  drawn.reference.own_error += amplification * frame_.rounding();
  return drawn;
}

void set_remote(Case& drawn, const Frame& frame, const Medium& medium, const State& state) {
  const Stress stress = frame.stress(medium, state);
  if (medium.is_elastic()) return std::get<ElasticProblem>(drawn.problem).set_remote_stress(stress);
  std::get<PotentialProblem>(drawn.problem)
      .set_remote_gradient({stress.xx / medium.stiffness, stress.yy / medium.stiffness});
}

}  // namespace kerf::validation
