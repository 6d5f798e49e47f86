#include "shapes.hpp"

namespace kerf::test {
namespace {

void add_box(Geometry& geometry, const std::string& name, Point low, Point high) {
  geometry.add_polygon(name, {low, {high.x, low.y}, high, {low.x, high.y}});
}

/// Unit squares from left to right, one for each name.
Geometry layers(const std::vector<std::string>& names) {
  Geometry geometry;
  double x = 0;
  for (const std::string& name : names) {
    add_box(geometry, name, {x, 0}, {x + 1, 1});
    ++x;
  }
  return geometry;
}

template <class Problem>
void select_ends(Problem& problem, double length) {
  problem.define_group("in", [](Point p) { return p.x < 1e-9; });
  problem.define_group("out", [=](Point p) { return p.x > length - 1e-9; });
}

double flux_through(PotentialProblem problem, double length) {
  select_ends(problem, length);
  problem.set_potential("in", 0);
  problem.set_potential("out", 1);
  return boundary(solved(problem, 1e-8), "out").flux.value();
}

TEST(BondedCurves, LayersInSeriesAddTheirResistances) {
  using Regions = std::vector<std::pair<std::string, double>>;
  for (const Regions& regions :
       {Regions{{"b", 3}}, Regions{{"b", 1}}, Regions{{"a", 2}, {"c", 5}},
        Regions{{"b", 2}, {"c", 5}}, Regions{{"a", 2}, {"b", 3}, {"c", 4}}}) {
    PotentialProblem problem(layers({"a", "b", "c"}));
    double resistance = 3;
    for (const auto& [name, conductivity] : regions) {
      problem.add_region(name, {conductivity});
      resistance += 1 / conductivity - 1;
    }
    EXPECT_NEAR(flux_through(problem, 3), 1 / resistance, 1e-8);
  }
}

TEST(BondedCurves, ACheckerboardHasTheGeometricMean) {
  Geometry geometry = layers({"white", "black"});
  add_box(geometry, "black", {0, 1}, {1, 2});
  add_box(geometry, "white", {1, 1}, {2, 2});
  PotentialProblem problem(geometry);
  problem.add_region("black", {2.25});
  EXPECT_NEAR(flux_through(problem, 2), 1.5, 3e-8);
}

TEST(BondedCurves, ConditionsOnTheirNamesLeaveTheBondAlone) {
  const auto exact = [](Point p) { return p.x < 1 ? 3 * p.x : 2 + p.x; };
  // It is wrong on the bond alone.
  const auto given = [&](Point p) { return exact(p) + p.y * (1 - p.y) * p.x * (2 - p.x); };
  for (const std::vector<std::string>& names :
       {std::vector<std::string>{"a", "b"}, {"*"}, {"b", "*"}}) {
    for (const bool are_both_regions : {false, true}) {
      PotentialProblem problem(layers({"a", "b"}));
      problem.add_region("b", {3});
      if (are_both_regions) problem.add_region("a", {1});
      for (const std::string& name : names) problem.set_potential(name, given);
      const auto solution = solved(problem, 1e-8, {{0.9, 0.5}});
      EXPECT_NEAR(solution.probes()[0].potential.value(), 2.7, 1e-7);
      EXPECT_TRUE(solution.warnings().empty());
    }
  }
}

TEST(BondedCurves, ACrackAcrossTheBondIsAsInOneOutline) {
  Geometry whole;
  add_box(whole, "a", {0, 0}, {2, 1});
  add_box(whole, "b", {1, 0}, {2, 1});
  std::vector<double> results;
  for (Geometry geometry : {whole, layers({"a", "b"})}) {
    geometry.add_polyline("flaw", {{0.7, 0.3}, {1.2, 0.7}});
    ElasticProblem problem(geometry, steel);
    problem.add_region("b", {.young = 70, .poisson = 0.33});
    problem.add_crack("flaw");
    select_ends(problem, 2);
    problem.set_traction("in", {-1, 0});
    problem.set_traction("out", {1, 0});
    results.push_back(tip_near(solved(problem, 1e-5), {0.7, 0.3}).KI);
  }
  EXPECT_NEAR(results[1], results[0], 1e-5);
}

}  // namespace
}  // namespace kerf::test
