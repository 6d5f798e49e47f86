// Numbers, integrals and equations in twice double precision, and the solutions that they polish.

#include <gtest/gtest.h>

#include <algorithm>

#include "bem/base/dense_lu.hpp"
#include "bem/kernels/precise_basis.hpp"
#include "bem/operator/dense_assembly.hpp"
#include "bem/operator/precise_operator.hpp"
#include "bem/solvers/polish.hpp"
#include "bem/space/node.hpp"
#include "bem/space/thin_wedges.hpp"
#include "shapes.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

void expect_close(Precise actual, Precise expected) {
  EXPECT_LT(abs(actual - expected).high, 1e-30 * std::max(1.0, std::abs(expected.high)));
}

TEST(Precise, FunctionsHaveThirtyDigits) {
  const Precise root_of_two{1.4142135623730951, -9.667293313452913e-17};
  const Precise log_of_two{0.6931471805599453, 2.3190468138462996e-17};
  expect_close(sqrt(Precise(2)), root_of_two);
  expect_close(pow(Precise(2), 0.5), root_of_two);
  expect_close(log(Precise(2)), log_of_two);
  expect_close(exp(Precise(1)), {2.718281828459045, 1.4456468917292502e-16});
  expect_close(sin(precise_pi / 6), 0.5);
  expect_close(cos(-3 * precise_pi / 4), -1 / root_of_two);
  expect_close(atan2(Precise(1), -sqrt(Precise(3))), 5 * precise_pi / 6);
  expect_close(tgamma(Precise(2.5)), 0.75 * sqrt(precise_pi));
  for (int k = 1; k < 1000; ++k)
    expect_close(log(Precise(k) / 7) + log(Precise(14) / k), log_of_two);
}

struct Equation {
  System system;
  RightSides sides;
};

Equation equation_of(const Problem& problem, int n_panels, int order) {
  const std::shared_ptr<const Loading> loading = loading_of(problem);
  const auto mesh = std::make_shared<Discretisation>(
      loading->structure, even_partition(*loading->structure, n_panels, order));
  System system(mesh, node_laws(*mesh));
  RightSides sides = right_sides_of(system, {&loading, 1});
  return {std::move(system), std::move(sides)};
}

/// A skew plate, far from the origin, with a round hole near its wall and a shallow edge crack.
Geometry awkward_plate() {
  Geometry geometry;
  geometry.add_polygon("wall", {{100, 30}, {101.1, 30.3}, {101, 31.2}, {99.9, 31.1}});
  geometry.add_circle("hole", {100.5, 30.9}, 0.25);
  geometry.add_polyline("flaw", {{100, 30}, {100.7, 30.2}});
  return geometry;
}

/// The largest residual at a node of the field with w = z - z0 and t = `stress` n, of which a
/// potential takes the real parts.
double residual_of_dilatation(const Problem& problem, Precise stress) {
  const System system = equation_of(problem, 2, 32).system;
  const UnknownMap& unknowns = system.unknowns;
  std::vector<Precise> densities(unknowns.n_densities());
  int j = 0;
  for_each_node(*system.mesh, [&](const Node& node) {
    const PrecisePanel panel(node.curve.path, node.panel);
    const auto point = panel.at(precise_gauss(node.panel.basis().ends(), 32).nodes[j++ % 32]);
    const PreciseComplex t = PreciseComplex(point.derivative.imag(), -point.derivative.real()) *
                             (node.face.sign * stress / sqrt(squared_modulus(point.derivative)));
    const PreciseComplex w =
        node.face.kind == FaceKind::crack ? Precise(0) : panel.place(point) - Place{{100, 30}};
    for (int c = 0; c < unknowns.n_components(); ++c) {
      densities[unknowns.density(Layer::force, node.index, c)] = c == 0 ? t.real() : t.imag();
      densities[unknowns.density(Layer::jump, node.index, c)] = c == 0 ? w.real() : w.imag();
    }
  });
  std::vector<Precise> local(system.size());
  for (const Entry& term : system.on_densities)
    local[term.row()] -= term.value() * densities[term.col()];

  // The equations are linear, so the two halves of the numbers can be put in one after the other.
  const PreciseOperator precise(system);
  Eigen::VectorXd sum = Eigen::VectorXd::Zero(system.size());
  for (const auto half : {&Precise::high, &Precise::low}) {
    const auto take = [&](const std::vector<Precise>& numbers) {
      Eigen::VectorXd halves(numbers.size());
      std::ranges::transform(numbers, halves.begin(), half);
      return halves;
    };
    sum += precise.residual(Eigen::VectorXd::Zero(system.size()), take(densities), take(local));
  }
  return sum.head(unknowns.globals().first).lpNorm<Eigen::Infinity>();
}

TEST(PreciseOperator, AnExactPotentialLeavesNoResidual) {
  PotentialProblem problem(awkward_plate());
  problem.add_crack("flaw");
  problem.set_potential("hole", 0);
  EXPECT_LT(residual_of_dilatation(problem, 1), precise_accuracy);
}

TEST(PreciseOperator, AnExactDisplacementLeavesNoResidual) {
  // Kolosov's constant is 2, and so is the stress 2 / (kappa - 1).
  ElasticProblem problem(awkward_plate(), {1, 0.25, Plane::strain});
  problem.add_crack("flaw");
  EXPECT_LT(residual_of_dilatation(problem, 2), precise_accuracy);
}

void expect_dense_equations(const Problem& problem) {
  auto [system, sides] = equation_of(problem, 3, 24);
  system.patches.push_back({{3, 1}, {2, 40, 7}, Eigen::MatrixXd::Random(2, 3)});
  const DenseSystem dense = assemble_dense(system, sides, epsilon);
  const Eigen::VectorXd x = Eigen::VectorXd::Ones(system.size());
  const Eigen::VectorXd expected = dense.right_sides - dense.matrix * x;
  const Eigen::VectorXd actual = PreciseOperator(system).residual(x, sides.data, sides.local);
  EXPECT_LT((actual - expected).norm(), 1e-11 * expected.norm());
}

TEST(PreciseOperator, HasTheEquationsOfTheDenseMatrix) {
  Geometry geometry = test::rectangle({0, 0}, {2, 1});
  geometry.add_circle("core", {0.5, 0.5}, 0.3);
  geometry.add_polyline("flaw", {{2, 0.5}, {1.5, 0.4}});
  geometry.add_arc("arc", {1.2, 0.5}, 0.2, 30, 150);

  PotentialProblem potential(geometry);
  potential.add_region("core", {5});
  potential.add_crack("flaw");
  potential.set_floating("arc", 1);
  potential.set_robin("left", 2, 1);
  potential.set_potential("top", 3);
  expect_dense_equations(potential);

  ElasticProblem elastic(geometry, test::steel);
  elastic.add_region("core", {.young = 2e4, .poisson = 0.4});
  elastic.add_crack("flaw", 1);
  elastic.add_crack("arc", 0, 1);
  elastic.set_displacement_normal("left", 0.01);
  elastic.set_pressure("top", 1);
  elastic.set_pressure("bottom", 1);
  expect_dense_equations(elastic);
}

/// A cantilever of depth 1 under a moment. Its field is quadratic, so all its error is rounding.
class PolishedBeam : public testing::Test {
 protected:
  static constexpr double length = 20'000;

  static Equation beam() {
    ElasticProblem problem(test::rectangle({0, -0.5}, {length, 0.5}), {1, 0, Plane::stress});
    problem.set_displacement("left", {0, 0});
    problem.set_traction("right", {[](Point p) { return p.y; }, 0});
    return equation_of(problem, 2, 6);
  }

  PolishedBeam() {
    DenseSystem dense = assemble_dense(equation.system, equation.sides, epsilon);
    factors = DenseLu(std::move(dense.matrix));
    plain = solve(dense.right_sides);
  }

  [[nodiscard]] Eigen::VectorXd solve(Eigen::VectorXd right_side) const {
    factors.solve_in_place(right_side);
    return right_side;
  }

  [[nodiscard]] Polished polished_by(const Corrector& correct) const {
    return polish(equation.system, equation.sides, 0, plain, correct, 1e-12);
  }

  /// The largest error of w = u, over the deflection.
  [[nodiscard]] double error_of(const Eigen::VectorXd& x) const {
    const System& system = equation.system;
    const Eigen::VectorXd nodal = system.expansion * x;
    const std::vector<Complex> values = system.unknowns.layer_of(nodal.data(), Layer::jump);
    double largest = 0;
    for (int i = 0; i < count_of(values); ++i) {
      const Complex z = system.targets[i].place.position();
      const Complex exact(z.real() * z.imag(), -z.real() * z.real() / 2);
      largest = std::max(largest, modulus(values[i] - exact));
    }
    return largest / (length * length / 2);
  }

  static double doubt_of(const Polished& polished) {
    double largest = 0;
    for (const Deviation& doubt : polished.doubts)
      largest = std::max(largest, doubt.nodal.lpNorm<Eigen::Infinity>());
    return largest / (length * length / 2);
  }

  Equation equation = beam();
  DenseLu factors;
  Eigen::VectorXd plain;
};

TEST_F(PolishedBeam, RegainsTheDigitsThatRoundingTook) {
  const Polished polished = polished_by([&](const Eigen::VectorXd& r) { return solve(r); });
  EXPECT_GT(error_of(plain), 1e-6);
  EXPECT_LT(error_of(polished.x), 1e-10);
  EXPECT_LT(doubt_of(polished), 1e-9);
  EXPECT_LE(error_of(polished.x), doubt_of(polished) + rounding_after_polish(error_of(plain)));
}

TEST_F(PolishedBeam, ConvergesWhereAddingTheCorrectionsWouldDiverge) {
  const auto overshoot = [&](const Eigen::VectorXd& r) -> Eigen::VectorXd { return 3 * solve(r); };
  EXPECT_LT(error_of(polished_by(overshoot).x), 1e-10);
}

TEST(ThinWedge, HasTheSamePanelsOnBothSides) {
  Geometry geometry = test::rectangle({-1, -1}, {1.7, 0});
  geometry.add_polyline("flaw", {{0, 0}, {0.9, -0.009}});
  ElasticProblem problem(geometry, test::steel);
  problem.add_crack("flaw");
  const auto structure = structure_of(problem);
  const Partition even = even_partition(*structure, 4, 6);
  const Partition matched = matched_across_wedges(*structure, even);
  EXPECT_EQ(matched_across_wedges(*structure, matched), matched);

  // The distance from the mouth and the order of each panel along the flake.
  std::array<std::vector<std::pair<double, int>>, 2> sides;
  const Discretisation mesh(structure, matched);
  for (int e = 0; e < count_of(mesh.elements); ++e) {
    const Complex middle = mesh.panel_of(e).place(0).position();
    if (middle.real() < 0 || middle.real() > 0.9 || middle.imag() < -0.1) continue;
    sides[mesh.face_of(e).kind == FaceKind::crack ? 1 : 0].emplace_back(modulus(middle),
                                                                        mesh.panel_of(e).order());
  }
  for (auto& side : sides) std::ranges::sort(side);
  ASSERT_GE(sides[0].size(), 4U);
  ASSERT_EQ(sides[0].size(), sides[1].size());
  for (int k = 0; k < count_of(sides[0]); ++k) {
    EXPECT_NEAR(sides[0][k].first, sides[1][k].first, 1e-9);
    EXPECT_EQ(sides[0][k].second, sides[1][k].second);
  }
}

}  // namespace
}  // namespace kerf::bem
