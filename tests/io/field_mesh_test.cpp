// The outline and the cut grid, against closed forms.

#include <map>
#include <numbers>
#include <random>

#include <gtest/gtest.h>

#include <kerf/io/results.hpp>

#include "io/description.hpp"

namespace kerf::io {
namespace {

using std::numbers::pi;

constexpr ElasticMaterial material{.young = 200, .poisson = 0.25};

FieldMesh field_of(const PotentialProblem& problem, const SolveOptions& options = {}) {
  return results_of(problem, solve(problem, options)).description().sample().field;
}

double area_of(const FieldMesh& mesh, const std::array<int, 3>& triangle) {
  const auto [a, b, c] = triangle;
  return cross(mesh.points[b] - mesh.points[a], mesh.points[c] - mesh.points[a]) / 2;
}

double area_of(const FieldMesh& mesh) {
  double area = 0;
  for (const auto& triangle : mesh.triangles) area += area_of(mesh, triangle);
  return area;
}

/// The largest error at a corner, where exact(z) is taken just inside each triangle.
template <class Exact>
double largest_error(const FieldMesh& mesh, const Exact& exact) {
  double error = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    const Complex center = (mesh.points[a] + mesh.points[b] + mesh.points[c]) / 3.0;
    for (const int i : {a, b, c}) {
      const Complex z = mesh.points[i] + 1e-3 * (center - mesh.points[i]);
      error = std::max(error, std::abs(mesh.samples[i].value - exact(z)));
    }
  }
  return error;
}

TEST(FieldMesh, KeepsTheJumpAcrossACrackAtAnyAngleSizeAndPlace) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> uniform(-1, 1);
  for (int trial = 0; trial < 6; ++trial) {
    const double size = std::pow(10, 6 * uniform(random));
    const Complex half = std::polar(size, trial < 2 ? trial * pi / 2 : pi * uniform(random));
    const Complex center = 1e3 * size * Complex(uniform(random), uniform(random));
    Geometry geometry;
    geometry.add_polyline("flaw", {{(center - half).real(), (center - half).imag()},
                                   {(center + half).real(), (center + half).imag()}});
    PotentialProblem problem(geometry);
    problem.add_crack("flaw");
    const Complex gradient = Complex(0, 1) / std::conj(half);
    problem.set_remote_gradient({gradient.real(), gradient.imag()});
    const auto exact = [&](Complex z) {
      const Complex w = (z - center) / half;
      return (std::sqrt(w - 1.0) * std::sqrt(w + 1.0)).imag() + dot(gradient, center);
    };
    EXPECT_LT(largest_error(field_of(problem), exact), 0.01) << trial;
  }
}

TEST(FieldMesh, CoversABodyWithAHoleAndBranchedAndCurvedCracks) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> shift(-0.1, 0.1);
  for (int trial = 0; trial < 2; ++trial) {
    Geometry geometry;
    geometry.add_polygon("rim", {{0, 0}, {4, 0}, {4, 1}, {2, 1}, {2, 3}, {0, 3}});
    geometry.add_circle("hole", {1 + shift(random), 2}, 0.4);
    geometry.add_polyline("flaw", {{0, 0.5}, {1, 0.6 + shift(random)}, {1.5, 0.3}});
    geometry.add_polyline("flaw", {{0.5, 0.2}, {0.6 + shift(random), 1}});
    geometry.add_arc("flaw", {3, 0.3}, 0.4, 10, 150 + 100 * shift(random));
    PotentialProblem problem(geometry);
    problem.add_crack("flaw");
    problem.set_potential("hole", 1.0);
    problem.set_robin("rim", 1.0, 0.0);
    const FieldMesh mesh = field_of(problem, {.tolerance = 1e-3});
    EXPECT_NEAR(area_of(mesh), 8 - pi * 0.16, 3e-4);
    for (const auto& triangle : mesh.triangles) ASSERT_GT(area_of(mesh, triangle), -1e-12);
  }
}

TEST(FieldMesh, ACurvedCrackThatSeversABodyPartsTwoConstants) {
  Geometry geometry;
  geometry.add_polygon("rim", {{0, 0}, {2, 0}, {2, 2}, {0, 2}});
  geometry.add_arc("cut", {0, 0}, 1.3, 0, 90);
  geometry.add_circle("near", {0.5, 0.5}, 0.1);
  geometry.add_circle("far", {1.5, 1.5}, 0.1);
  PotentialProblem problem(geometry);
  problem.add_crack("cut");
  problem.set_potential("near", 1.0);
  problem.set_potential("far", 5.0);
  const FieldMesh mesh = field_of(problem);
  double near_area = 0;
  for (const auto& triangle : mesh.triangles) {
    const bool is_near = mesh.samples[triangle[0]].value.real() < 3;
    if (is_near) near_area += area_of(mesh, triangle);
    for (const int i : triangle) ASSERT_NEAR(mesh.samples[i].value.real(), is_near ? 1 : 5, 1e-4);
  }
  EXPECT_NEAR(near_area, pi * (1.3 * 1.3 / 4 - 0.01), 3e-4);
}

TEST(Outline, GivesEachFaceOfAPressurisedCrack) {
  Geometry geometry;
  geometry.add_polyline("flaw", {{-1, 0}, {1, 0}});
  ElasticProblem problem(geometry, material);
  problem.add_crack("flaw", 3.0);
  const auto solved = outline(solve(problem));
  EXPECT_EQ(solved.domain, Domain::exterior);
  ASSERT_EQ(solved.curves.size(), 1);
  const auto& curve = solved.curves[0];
  EXPECT_EQ(curve.kind, CurveKind::crack);
  for (const bool is_left : {true, false}) {
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
      const auto& [fields, traction] = (is_left ? curve.left : curve.right)[i];
      const double x = curve.points[i].x;
      const double up = is_left ? -curve.normals[i].y : curve.normals[i].y;
      EXPECT_NEAR(fields.displacement->y, up * 6 * (1 - 0.0625) / 200 * std::sqrt(1 - x * x), 1e-8);
      EXPECT_DOUBLE_EQ(traction->y, 3 * up);
      ASSERT_EQ(fields.stress.has_value(), std::abs(x) < 1);
      EXPECT_NEAR(fields.stress.value_or(Stress{-3}).xx, -3, 1e-4);
    }
  }
}

TEST(Outline, GivesTheChargeOnEachFaceOfAnElectrode) {
  Geometry geometry;
  geometry.add_polyline("strip", {{-1, 0}, {1, 0}});
  PotentialProblem problem(geometry, {.conductivity = 3});
  problem.set_floating("strip", 2 * pi);
  const auto curve = outline(solve(problem)).curves.at(0);
  EXPECT_EQ(curve.kind, CurveKind::electrode);
  EXPECT_EQ(curve.conditions, std::vector<std::string>{"floating"});
  EXPECT_FALSE(curve.left.front().flux);
  for (std::size_t i = 1; i + 1 < curve.points.size(); ++i) {
    const double root = std::sqrt(1 - curve.points[i].x * curve.points[i].x);
    EXPECT_NEAR(*curve.left[i].flux * root, 1, 1e-5);
    EXPECT_NEAR(*curve.right[i].flux * root, 1, 1e-5);
  }
}

TEST(Outline, HasAPointWhereTheFacesStartToTouch) {
  Geometry geometry;
  geometry.add_polyline("flaw", {{-1, 0}, {1, 0}});
  ElasticProblem problem(geometry, material);
  problem.add_crack("flaw", [](Point p) { return p.x; });
  problem.set_friction("flaw", 1);
  const auto curve = outline(solve(problem)).curves.at(0);
  ASSERT_EQ(curve.contact.size() + 1, curve.points.size());
  for (std::size_t i = 0; i < curve.contact.size(); ++i) {
    const auto [low, high] = std::minmax(curve.points[i].x, curve.points[i + 1].x);
    EXPECT_LT(curve.contact[i] == ContactState::open ? -1.0 / 3 - low : high + 1.0 / 3, 1e-5);
  }
}

TEST(Outline, NumbersTheMaterialsOfNestedRegions) {
  Geometry geometry;
  geometry.add_circle("rim", {0, 0}, 3);
  geometry.add_circle("coat", {0, 0}, 2);
  geometry.add_circle("core", {0, 0}, 1);
  PotentialProblem problem(geometry);
  problem.add_region("core", {5});
  problem.add_region("coat", {7});
  problem.set_potential("rim", 1.0);
  const PotentialSolution solution = solve(problem);
  EXPECT_EQ(materials_at(solution, {{0, 0.5}, {0, 1.5}, {0, 2.5}, {0, 3.5}, {infinity, 0}}),
            (std::vector{1, 2, 0, -1, -1}));
  const std::map<std::string, std::pair<int, int>> sides = {
      {"core", {1, 2}}, {"coat", {0, 2}}, {"rim", {-1, 0}}};
  for (const auto& curve : outline(solution).curves) {
    EXPECT_EQ(curve.kind == CurveKind::interface, curve.name != "rim");
    const std::pair<int, int> materials = std::minmax(curve.left_material, curve.right_material);
    EXPECT_EQ(materials, sides.at(curve.name));
  }
}

TEST(Outline, PartsTheMouthOfACrackAndHasNoStressOutsideAKink) {
  Geometry geometry;
  geometry.add_polygon("rim", {{0, -1}, {2, -1}, {2, 1}, {0, 1}});
  geometry.add_polyline("flaw", {{0, 0}, {0.5, 0}, {0.8, 0.3}});
  ElasticProblem problem(geometry, material);
  problem.add_crack("flaw", 1.0);
  const ElasticSolution solution = solve(problem, {.tolerance = 1e-5});
  std::vector<double> at_mouth;
  std::map<bool, int> at_kink;
  for (const auto& curve : outline(solution).curves) {
    for (const auto* sides : {&curve.left, &curve.right}) {
      for (const ElasticSide& side : *sides) {
        const Complex z = to_complex(side.fields.position);
        ASSERT_TRUE(side.fields.displacement);
        if (z == 0.0) at_mouth.push_back(side.fields.displacement->y);
        if (z == 0.5) ++at_kink[side.fields.stress.has_value()];
      }
    }
  }
  ASSERT_EQ(at_mouth.size(), 4);
  std::ranges::sort(at_mouth);
  const auto points = solution.cracks().at(0).points;
  const double opening = std::max(points.front().opening, points.back().opening);
  EXPECT_NEAR(at_mouth[2] - at_mouth[1], opening, 1e-4 * opening);
  EXPECT_NEAR(at_mouth[3] - at_mouth[0], opening, 1e-4 * opening);
  EXPECT_EQ(at_kink, (std::map<bool, int>{{false, 2}, {true, 2}}));
}

}  // namespace
}  // namespace kerf::io
