#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "case.hpp"
#include "made/frame.hpp"

namespace kerf::validation {

/// What is prescribed on a wall.
enum class Support {
  /// Nothing: the field has no load there, or the family sets a condition of its own.
  none,
  held,
  loaded,
  /// A Robin condition, or a roller with a load along it.
  mixed,
};

/// Held, loaded or mixed.
Support random_support(Random& random);

/// A group of the boundary, with the exact solution beside it.
struct Wall {
  std::string name;
  Field field;
  Support support = Support::none;
  /// The field that gives the data, if the rest of `field` has none on this wall.
  std::optional<Field> data = {};
};

/// A field whose data are 0.
Field no_field(const Medium& medium);

/// Builds a case from an exact solution at unit size. Walls have the domain on their left, and
/// each adds its total and the sizes of its fields to the reference.
class Body {
 public:
  Body(Random& random, const Medium& medium) : frame_(random), medium_(medium) {}

  [[nodiscard]] const Frame& frame() const { return frame_; }
  /// For curves that are no walls.
  Geometry& geometry() { return geometry_; }
  Reference& reference() { return reference_; }

  void add_side(const Wall& wall, Complex from, Complex to);
  /// A negative radius makes a hole.
  void add_circle(const Wall& wall, Complex center, double radius);
  /// A wall that is in the geometry already, and runs close to path(t) for t from 0 to 1.
  void add_wall(const Wall& wall, const std::function<Complex(double)>& path);
  /// A polygon round the unit disc, with random supports of which at least one is held.
  void add_outline(Random& random, const Field& field);

  /// The group must be a closed curve of the geometry.
  void add_region(const std::string& name, const Medium& medium);
  /// Adds to the group "crack", which is free of load.
  void add_crack(const std::vector<Complex>& points);
  void add_tip(Complex z, Complex intensity, std::optional<double> t_stress = {});

  void add_probe(Complex z, const Field& field);
  void add_boundary_probe(Complex z, const Field& field);
  /// A probe on the boundary at z, or between 1e-8 and 1 times `inward` from it.
  void add_probe_near(Random& random, Complex z, Complex inward, const Field& field);
  /// Raises the sizes of the fields to those at a point of the boundary.
  void cover(Complex z, const Field& field);

  /// `amplification` is the most by which the problem magnifies rounding in its data.
  [[nodiscard]] Case finish(const std::string& kind, double amplification) const;

 private:
  [[nodiscard]] Answers::Probe answer_at(Complex z, const Field& field) const;
  [[nodiscard]] PotentialProblem potential_problem() const;
  [[nodiscard]] ElasticProblem elastic_problem() const;

  Frame frame_;
  Medium medium_;
  Geometry geometry_;
  std::vector<Wall> walls_;
  std::vector<std::pair<std::string, Medium>> regions_;
  bool has_crack_ = false;
  std::vector<Point> probes_;
  Reference reference_;
};

/// Loads a case at infinity with a uniform state that is given at unit size.
void set_remote(Case& drawn, const Frame& frame, const Medium& medium, const State& state);

}  // namespace kerf::validation
