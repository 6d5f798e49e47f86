#include <algorithm>
#include <map>

#include "adapter/patch.hpp"
#include "bem/analysis/outcome.hpp"
#include "bem/results/representation.hpp"
#include "meshes/curves/contact.hpp"
#include "meshes/text.hpp"

namespace kerf::detail {
namespace {

using bem::axis;
using bem::count_of;
using bem::Location;
using bem::Mark;

/// The places whose mean stands for one point.
struct Stencil {
  int first = 0;
  int count = 0;
  /// From the boundary to a point outside.
  Complex step = 0;
  bool has_gradient = true;
};

/// Densities whose Re phi is the Im phi of these.
bem::Densities turned(bem::Densities densities) {
  for (int e = 0; e < count_of(densities.mesh->elements); ++e) {
    const bem::Element& element = densities.mesh->elements[e];
    const bem::Physics& physics = densities.structure().physics_of(element.face);
    for (int j = 0; j < densities.mesh->panel_of(e).order(); ++j) {
      for (std::vector<Complex>* layer : {&densities.values, &densities.loads}) {
        Complex& density = (*layer)[element.first_node + j];
        density = physics.conjugate_density(density);
      }
    }
  }
  return densities;
}

meshes::BoxTree tree_of(const bem::Structure& structure) {
  std::vector<meshes::Box> boxes;
  boxes.reserve(structure.curves.size());
  for (const bem::Curve& curve : structure.curves)
    boxes.push_back(box_around(curve.path.segment()));
  return meshes::BoxTree(std::move(boxes));
}

}  // namespace

class Sampler::State {
 public:
  State(Solution solution, std::optional<double> reach)
      : solution_(std::move(solution)),

        curves_(tree_of(structure())),
        reach_(reach.value_or(0.01 * structure().size)) {
    const bem::Request& request = solution_.outcome().request();
    if (count_of(request.probes) == request.n_user_probes) {
      throw InputError(
          "the solution is accurate at its probes only, so it cannot serve as a function. Solve "
          "with {.coverage = kerf::Coverage::everywhere}.");
    }
    if (!std::isfinite(reach_) || reach_ < 0) {
      throw InputError("the reach is " + meshes::to_text(reach_) +
                       ". Give a finite distance of 0 or more.");
    }
    if (structure().traits().n_rigid_modes > structure().n_components())
      turned_ = turned(results().densities);
  }

  [[nodiscard]] std::vector<Sample> at(const std::vector<Point>& points,
                                       Derivatives derivatives) const {
    std::vector<Location> places;
    std::vector<Stencil> stencils;
    stencils.reserve(points.size());
    for (const Point point : points) stencils.push_back(add_places(to_complex(point), places));
    const std::vector<bem::PointFields> fields = fields_at(places, derivatives);
    std::vector<Sample> samples;
    samples.reserve(points.size());
    for (const Stencil& stencil : stencils) samples.push_back(mean(stencil, fields));
    return samples;
  }

 private:
  [[nodiscard]] const bem::Structure& structure() const { return solution_.outcome().structure(); }
  [[nodiscard]] const bem::Results& results() const { return solution_.outcome().results(); }

  /// The nearest boundary point, if it is within reach.
  [[nodiscard]] Location foot_of(Complex position) const {
    Location foot{position};
    double distance = reach_;
    curves_.for_each_overlapping(meshes::box_around(position, reach_), [&](int c) {
      const bem::Curve& curve = structure().curves[c];
      const meshes::Projection found = project(curve.path.segment(), position);
      if (curve.faces[1] >= 0 || found.distance > distance) return;
      distance = found.distance;
      const Mark mark = Mark::at(found.s);
      const Complex place = curve.path.place(mark).position();
      foot = mark.distance > 0
                 ? Location{place, Location::Kind::on_curve, c, mark}
                 : Location{place, Location::Kind::at_vertex, curve.vertices[mark.end]};
    });
    return foot;
  }

  /// Puts a point on a curve with two sides that it all but touches. A curve is fitted to a mesh,
  /// so the mesh's nodes would otherwise fall on either side by chance.
  void snap(Location& place, double slack) const {
    curves_.for_each_overlapping(meshes::box_around(place.position, slack), [&](int c) {
      const bem::Curve& curve = structure().curves[c];
      if (curve.faces[1] < 0 || place.kind == Location::Kind::at_vertex) return;
      const meshes::Projection found = project(curve.path.segment(), place.position);
      if (found.distance > slack) return;
      const Mark mark = Mark::at(found.s);
      const int vertex = curve.vertices[mark.end];
      const Complex corner = structure().vertices[vertex].position;
      place = std::abs(place.position - corner) <= 4 * slack
                  ? Location{corner, Location::Kind::at_vertex, vertex}
                  : Location{place.position, Location::Kind::on_curve, c, mark};
    });
  }

  Stencil add_places(Complex position, std::vector<Location>& places) const {
    Stencil stencil{count_of(places)};
    if (!std::isfinite(std::norm(position))) return stencil;
    Location place = solution_.outcome().request().locator.locate(position);
    const double slack = 128 * bem::epsilon * (structure().size + std::abs(position));
    if (place.kind == Location::Kind::outside) {
      place = foot_of(position);
      stencil.step = position - place.position;
    } else if (place.kind == Location::Kind::inside && place.distance <= slack) {
      snap(place, slack);
    }
    const auto add_beside = [&](Complex direction) {
      places.push_back(
          solution_.outcome().request().locator.locate(place.position + 2 * slack * direction));
    };
    if (place.kind == Location::Kind::on_curve && structure().curves[place.index].faces[1] >= 0) {
      const Complex normal =
          bem::normal_of(structure().curves[place.index].path.tangent(place.mark));
      add_beside(normal);
      add_beside(-normal);
    } else if (place.kind == Location::Kind::at_vertex &&
               structure().vertices[place.index].sectors.size() > 1) {
      if (solution_.outcome().loading().value_jumps_at(place.index)) return stencil;
      for (const bem::Sector& sector : structure().vertices[place.index].sectors) {
        stencil.has_gradient = stencil.has_gradient && sector.is_smooth;
        add_beside(structure().direction_of(sector.arms[0]) * std::polar(1.0, sector.angle / 2));
      }
    } else {
      places.push_back(place);
    }
    stencil.count = count_of(places) - stencil.first;
    return stencil;
  }

  /// As bem::fields_at, with the rotation, and without the cost of gradients that nobody wants.
  [[nodiscard]] std::vector<bem::PointFields> fields_at(std::vector<Location> places,
                                                        Derivatives derivatives) const {
    std::map<int, std::vector<int>> in_region;
    for (int i = 0; i < count_of(places); ++i) {
      if (places[i].kind != Location::Kind::inside) continue;
      in_region[places[i].index].push_back(i);
      if (derivatives == Derivatives::none) places[i].kind = Location::Kind::outside;
    }
    const bem::Densities& densities = results().densities;
    std::vector<bem::PointFields> fields = bem::fields_at(densities, results().limits, places);
    for (const auto& [region, indices] : in_region) {
      std::vector<bem::Target> targets;
      if (derivatives == Derivatives::none) {
        for (const int i : indices) targets.push_back({{places[i].position}});
        const auto values = represent(densities, region, bem::Quantity::value, targets);
        for (int k = 0; k < count_of(indices); ++k) {
          fields[indices[k]].value = densities.physical(region, values[k], targets[k].place);
        }
      } else if (turned_) {
        for (const int i : indices) {
          for (const int c : {0, 1}) targets.push_back({{places[i].position}, axis(c)});
        }
        std::vector<Complex> loads(targets.size());
        add_layer_fields(*turned_, region, bem::Quantity::load, targets, loads);
        for (std::size_t k = 0; k < indices.size(); ++k) {
          const Complex phi =
              structure().regions[region].physics->from_loads({loads[2 * k], loads[2 * k + 1]}).phi;
          fields[indices[k]].gradient->phi.imag(phi.real());
        }
      }
    }
    return fields;
  }

  [[nodiscard]] Sample mean(const Stencil& stencil,
                            const std::vector<bem::PointFields>& fields) const {
    if (stencil.count == 0) return {};
    Complex value = 0;
    std::array<Complex, 2> slopes{};
    bool has_gradient = stencil.has_gradient;
    for (const bem::PointFields& at : std::span(fields).subspan(stencil.first, stencil.count)) {
      if (!at.value) return {};
      value += *at.value / (1.0 * stencil.count);
      has_gradient = has_gradient && at.gradient;
      const bem::Physics& physics = *structure().regions[at.region].physics;
      const Complex spin = bem::imaginary * results().densities.motions[at.region].rotation;
      for (int c = 0; has_gradient && c < 2; ++c) {
        const Complex strained = physics.slope(*at.gradient, axis(c)) / physics.stiffness();
        slopes[c] += (strained + spin * axis(c)) / (1.0 * stencil.count);
      }
    }
    if (!has_gradient) return {{{value.real(), value.imag()}}, {}};
    value += stencil.step.real() * slopes[0] + stencil.step.imag() * slopes[1];
    return {{{value.real(), value.imag()}},
            {{{{slopes[0].real(), slopes[1].real()}, {slopes[0].imag(), slopes[1].imag()}}}}};
  }

  Solution solution_;

  meshes::BoxTree curves_;
  double reach_;
  std::optional<bem::Densities> turned_;
};

Sampler::Sampler(const Solution& solution, std::optional<double> reach)
    : state_(std::make_shared<State>(solution, reach)) {}

std::vector<Sample> Sampler::at(const std::vector<Point>& points, Derivatives derivatives) const {
  return state_->at(points, derivatives);
}

}  // namespace kerf::detail
