#include "bem/solvers/gmres.hpp"

#include <gtest/gtest.h>

#include <random>

namespace kerf::bem {
namespace {

constexpr int size = 300;

Eigen::VectorXd random_vector(std::mt19937& engine) {
  std::uniform_real_distribution<double> uniform(-1, 1);
  Eigen::VectorXd v(size);
  for (double& entry : v) entry = uniform(engine);
  return v;
}

/// y[i] = diagonal[i] x[i] + coupling x[i + 1], cyclically.
class Bidiagonal final : public LinearMap {
 public:
  Bidiagonal(Eigen::VectorXd diagonal, double coupling)
      : diagonal_(std::move(diagonal)), coupling_(coupling) {}

  Eigen::VectorXd apply(const Eigen::VectorXd& x) override {
    ++n_products;
    Eigen::VectorXd y(size);
    for (int i = 0; i < size; ++i) y[i] = diagonal_[i] * x[i] + coupling_ * x[(i + 1) % size];
    return y;
  }

  int n_products = 0;

 private:
  Eigen::VectorXd diagonal_;
  double coupling_;
};

TEST(Gmres, ALaterRightSideDoesNotSeekTheSlowModesAgain) {
  std::mt19937 engine(1);
  Eigen::VectorXd diagonal = Eigen::VectorXd::Ones(size) + 0.05 * random_vector(engine);
  for (int k = 1; k <= 12; ++k) diagonal[20 * k] = std::pow(0.5, k);
  Bidiagonal matrix(diagonal, 0.02);
  Bidiagonal identity(Eigen::VectorXd::Ones(size), 0);
  Gmres gmres(matrix, identity, size);
  std::vector<int> counts;
  for (int k = 0; k < 3; ++k) {
    const Eigen::VectorXd exact = random_vector(engine);
    const Iterated found = gmres.solve(matrix.apply(exact), Eigen::VectorXd::Zero(size), 1e-12);
    EXPECT_LE(found.error, 1e-12);
    EXPECT_LT((found.x - exact).lpNorm<Eigen::Infinity>(), 1e-9);
    counts.push_back(found.n_iterations);
  }
  EXPECT_LT(2 * counts[1], counts[0]);
}

TEST(Gmres, IteratesOnAGoodDraftAndGivesUpABadOne) {
  std::mt19937 engine(3);
  const Eigen::VectorXd exact = random_vector(engine);
  Bidiagonal identity(Eigen::VectorXd::Ones(size), 0);
  for (const double error : {1e-6, 3.0}) {
    Bidiagonal matrix(Eigen::VectorXd::Ones(size), 0.5);
    Bidiagonal draft(Eigen::VectorXd::Ones(size) + error * random_vector(engine), 0.5);
    const Iterated found = Gmres(matrix, identity, size, &draft)
                               .solve(matrix.apply(exact), Eigen::VectorXd::Zero(size), 1e-12);
    EXPECT_LE(found.error, 1e-12);
    EXPECT_LT((found.x - exact).lpNorm<Eigen::Infinity>(), 1e-11);
    EXPECT_EQ(matrix.n_products < 6, error < 1);
  }
}

TEST(KrylovSpace, GetsThroughTotalStagnation) {
  // A cyclic shift gains nothing before the last step.
  Bidiagonal shift(Eigen::VectorXd::Zero(size), 1);
  KrylovSpace space(shift, size + 5);
  const KrylovSpace::Step step = space.minimise(Eigen::VectorXd::Unit(size, 0), 1e-12);
  EXPECT_EQ(step.n_iterations, size);
  EXPECT_LT((step.x - Eigen::VectorXd::Unit(size, 1)).norm(), 1e-12);
  EXPECT_EQ(space.minimise(Eigen::VectorXd::Ones(size), 1e-12).n_iterations, 0);
}

TEST(KrylovSpace, StartsAfreshWhenItIsFull) {
  std::mt19937 engine(2);
  Bidiagonal matrix(Eigen::VectorXd::Ones(size), 0.5);
  KrylovSpace space(matrix, 10);
  Eigen::VectorXd residual = random_vector(engine);
  for (int cycle = 0; cycle < 6; ++cycle) {
    const KrylovSpace::Step step = space.minimise(residual, 1e-14);
    EXPECT_EQ(step.n_iterations, 9);
    residual -= matrix.apply(step.x);
  }
  EXPECT_LT(residual.norm(), 1e-13);
}

TEST(Gmres, SaysSoIfThereIsNoSolution) {
  Eigen::VectorXd diagonal = Eigen::VectorXd::Ones(size);
  diagonal[7] = 0;
  Bidiagonal matrix(diagonal, 0);
  Bidiagonal identity(Eigen::VectorXd::Ones(size), 0);
  const Iterated found =
      Gmres(matrix, identity, size)
          .solve(Eigen::VectorXd::Ones(size), Eigen::VectorXd::Zero(size), 1e-10);
  EXPECT_FALSE(found.error < 1e-3);
}

}  // namespace
}  // namespace kerf::bem
