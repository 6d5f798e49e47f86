#pragma once

// From a solution of any physics to its Scene.

#include <string>
#include <utility>
#include <vector>

#include <kerf/bem/outline.hpp>

#include "io/description.hpp"
#include "io/fields/field_mesh.hpp"

namespace kerf::io {

/// Gives a scene that has its curves a window and a field.
void add_field(Scene& scene, const Solution& solution, const Evaluate& evaluate);

/// Throws InputError if the scene has more materials, and so is not the problem's.
void check_materials(const Scene& scene, std::size_t n_materials);

/// Of one component of Sample::gradient.
inline Contour gradient_contour(std::string label, int component) {
  return {std::move(label), [component](const Sample& s) { return s.gradient[component]; }, true};
}

/// How a physics puts the fields at a point, and the load on one side of a curve, into a Sample.
template <class Probe, class Side>
struct Sampling {
  Sample (*sample_of)(const Probe&);
  Complex (*load_of)(const Side&);

  [[nodiscard]] SampledCurve sampled(const OutlineCurve<Side>& curve) const {
    SampledCurve result{curve.name,
                        curve.kind,
                        curve.conditions,
                        values_of(curve.points, to_complex),
                        values_of(curve.normals, to_complex),
                        {},
                        curve.contact};
    for (const int side : {0, 1}) {
      const std::vector<Side>& values = side == 0 ? curve.left : curve.right;
      for (std::size_t i = 0; i < values.size(); ++i) {
        Sample& sample = result.sides[side].emplace_back(sample_of(values[i].fields));
        sample.load = load_of(values[i]);
        sample.normal = side == 0 ? result.normals[i] : -result.normals[i];
        sample.material = side == 0 ? curve.left_material : curve.right_material;
      }
    }
    return result;
  }

  template <class S>
  [[nodiscard]] Scene scene_of(const S& solution) const {
    Scene scene;
    {
      const Outline<Side> solved = outline(solution);
      scene.domain = solved.domain;
      for (const OutlineCurve<Side>& curve : solved.curves) scene.curves.push_back(sampled(curve));
    }
    add_field(scene, solution, [&](const std::vector<Point>& points) {
      return values_of(solution.evaluate(points), sample_of);
    });
    return scene;
  }

  /// Sets Description::sample and Description::solve_and_sample.
  template <class P, class S>
  void add_to(Description& description, const P& problem, const S& solution) const {
    description.sample = [*this, solution, n_materials = problem.materials().size()] {
      Scene scene = scene_of(solution);
      check_materials(scene, n_materials);
      return scene;
    };
    description.solve_and_sample = [*this, problem](const SolveOptions& options) {
      return scene_of(solve(problem, options));
    };
  }
};

}  // namespace kerf::io
