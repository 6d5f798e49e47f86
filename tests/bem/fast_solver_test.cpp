// The parts of the fast method, against the dense matrix.

#include "bem/solvers/fast_solver.hpp"

#include <gtest/gtest.h>

#include <random>

#include "bem/operator/dense_assembly.hpp"
#include "bem/solvers/blocks.hpp"
#include "bem/solvers/column_choice.hpp"
#include "shapes.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

constexpr double accuracy = 1e-14;

Eigen::MatrixXd random_matrix(int n_rows, int n_columns) {
  std::mt19937 engine(n_rows);
  std::uniform_real_distribution<double> uniform(-1, 1);
  Eigen::MatrixXd matrix(n_rows, n_columns);
  for (double& entry : matrix.reshaped()) entry = uniform(engine);
  return matrix;
}

std::vector<Point> zigzag(int n_kinks) {
  std::vector<Point> points(n_kinks + 2);
  for (int k = 0; k < count_of(points); ++k) points[k] = {1.0 * k, 0.4 * (k % 2)};
  return points;
}

/// A problem on equal panels.
struct Sample {
  Sample(const Problem& problem, int n_panels, int order)
      : loading(loading_of(problem)),
        mesh(std::make_shared<Discretisation>(
            loading->structure, even_partition(*loading->structure, n_panels, order))),
        system(mesh, node_laws(*mesh)),
        sides(right_sides_of(system, {&loading, 1})) {}

  [[nodiscard]] Guess no_guess() const {
    return [size = system.size()](int) -> Eigen::VectorXd { return Eigen::VectorXd::Zero(size); };
  }

  /// A smooth vector and a rough one.
  [[nodiscard]] Eigen::MatrixXd trials() const {
    Eigen::MatrixXd x = random_matrix(system.size(), 2);
    x.col(0).setOnes();
    return x;
  }

  std::shared_ptr<const Loading> loading;
  std::shared_ptr<const Discretisation> mesh;
  System system;
  RightSides sides;
};

/// Each step of the iteration applies the preconditioner once.
void expect_inverted_in_parts(const Sample& sample, int n_steps = 1) {
  ASSERT_GT(sample.system.size(), whole_block_limit);
  const Eigen::MatrixXd matrix = assemble_dense(sample.system, sample.sides, accuracy).matrix;
  const FastOperator fast(sample.system, sample.sides, accuracy);
  Preconditioner preconditioner(sample.system, fast.near(), accuracy);
  const Eigen::MatrixXd trials = sample.trials();
  for (const auto& x : trials.colwise()) {
    Eigen::VectorXd error = x;
    for (int step = 0; step < n_steps; ++step) error -= preconditioner.apply(matrix * error);
    EXPECT_LT(error.norm(), 0.01 * x.norm());
  }
}

TEST(Preconditioner, InvertsALongCrackWithItsPatches) {
  Sample sample(test::cracked_plane(test::polyline("flaw", zigzag(40))), 2, 8);
  for (int first = 0; first + 60 < sample.system.unknowns.globals().first; first += 45) {
    Patch& patch = sample.system.patches.emplace_back();
    for (int k = 0; k < 60; ++k) patch.rows.push_back(first + k);
    patch.columns = patch.rows;
    patch.columns.push_back(sample.system.size() - 1);
    patch.entries = 1e-3 * random_matrix(60, 61);
  }
  expect_inverted_in_parts(sample);
}

TEST(Preconditioner, InvertsAFreeBodyOfBondedGrains) {
  Geometry geometry;
  for (int k = 0; k < 6; ++k) {
    const double x = k;
    geometry.add_polygon("grain" + std::to_string(k), {{x, 0}, {x + 1, 0}, {x + 1, 1}, {x, 1}});
  }
  ElasticProblem problem(geometry, test::steel);
  for (int k = 1; k < 6; ++k)
    problem.add_region("grain" + std::to_string(k), {.young = 100.0 * k, .poisson = 0.3});
  expect_inverted_in_parts({problem, 4, 8}, 3);  // Skeletons are looser at interfaces.
}

TEST(Preconditioner, InvertsAFloatingElectrode) {
  PotentialProblem problem(test::polyline("strip", zigzag(60)));
  problem.set_floating("strip", 0);
  problem.set_remote_gradient({1, 0});
  expect_inverted_in_parts({problem, 2, 8});
}

TEST(Preconditioner, InvertsASlenderCantileverInItsBendingModes) {
  ElasticProblem problem(test::rectangle({0, 0}, {200, 1}), test::steel);
  problem.set_displacement("left", {0, 0});
  expect_inverted_in_parts({problem, 20, 10});
}

TEST(Preconditioner, InvertsAnOutlineThatOnlyAPinHolds) {
  Geometry geometry = test::rectangle({-5, -5}, {5, 5});
  geometry.add_circle("pin", {1, 0}, 1);
  ElasticProblem problem(geometry, test::steel);
  problem.set_displacement("pin", {0, 0});
  expect_inverted_in_parts({problem, 14, 8});
}

TEST(FastSolver, IterationsStayLevelAsKinksAreAdded) {
  const auto iterations = [](int n_kinks) {
    const Sample sample(test::cracked_plane(test::polyline("flaw", zigzag(n_kinks))), 1, 8);
    return FastSolver(sample.system, sample.sides, accuracy)
        .solve(sample.sides, sample.no_guess(), 1e-9)
        .n_iterations[0];
  };
  const int few = iterations(60);
  EXPECT_LE(few, 5);
  EXPECT_LE(iterations(600), few + 1);
}

TEST(FastSolver, CorrectionsAreRightWhereCracksOpenEachOther) {
  // The ligaments are a twentieth of a crack, which is just too wide for them to share a block.
  Geometry geometry;
  for (int k = 0; k < 10; ++k) geometry.add_polyline("flaw", {{1.05 * k, 0}, {1.05 * k + 1, 0}});
  const Sample sample(test::cracked_plane(geometry), 3, 10);
  FastSolver solver(sample.system, sample.sides, accuracy);
  solver.solve(sample.sides, sample.no_guess(), 1e-8);
  const Eigen::MatrixXd matrix = assemble_dense(sample.system, sample.sides, accuracy).matrix;
  const Eigen::MatrixXd trials = sample.trials();
  Eigen::MatrixXd exact = trials;
  DenseLu(matrix).solve_in_place(exact);
  for (const int k : {0, 1}) {
    EXPECT_LT((solver.correct(trials.col(k)) - exact.col(k)).lpNorm<Eigen::Infinity>(),
              0.1 * exact.col(k).lpNorm<Eigen::Infinity>());
  }
}

TEST(ColumnChoice, ReachesTolerancesThatTheGramMatrixLoses) {
  Eigen::MatrixXd matrix(80, 60);
  for (int i = 0; i < 80; ++i) {
    for (int j = 0; j < 60; ++j) matrix(i, j) = 1.0 / (i + j + 1);
  }
  const ColumnChoice choice = choose_columns(matrix, 1e-12);
  EXPECT_LT(count_of(choice.chosen), 20);
  const Eigen::MatrixXd chosen = matrix(Eigen::all, choice.chosen);
  EXPECT_LT((chosen.lazyProduct(choice.weights) - matrix).colwise().norm().maxCoeff(), 1e-12);
}

TEST(ColumnChoice, FindsTheRankOfAProduct) {
  for (const int rank : {0, 7, 130}) {
    const Eigen::MatrixXd matrix = random_matrix(200, rank).lazyProduct(random_matrix(rank, 150));
    const ColumnChoice choice = choose_columns(matrix, 1e-3);
    EXPECT_EQ(count_of(choice.chosen), rank);
    const Eigen::MatrixXd chosen = matrix(Eigen::all, choice.chosen);
    EXPECT_LT((chosen.lazyProduct(choice.weights) - matrix).norm(), 1e-8);
  }
}

}  // namespace
}  // namespace kerf::bem
