#include "bem/solvers/krylov_space.hpp"

#include <Eigen/Jacobi>
#include <algorithm>
#include <span>

#include "bem/base/numbers.hpp"

namespace kerf::bem {

KrylovSpace::Step KrylovSpace::minimise(Eigen::VectorXd b, double reduction) {
  if (count_of(basis_) + 1 >= capacity_) *this = KrylovSpace(*matrix_, capacity_);
  const double goal = reduction * b.norm();
  Step step{Eigen::VectorXd::Zero(b.size()), Eigen::VectorXd::Zero(b.size())};
  const Eigen::VectorXd coordinates = absorb(std::move(b));
  Eigen::VectorXd rotated = rotation_ * coordinates;
  while (rotated.tail(count_of(unexpanded_)).norm() > goal && count_of(basis_) < capacity_) {
    expand(turn_to_residual(rotated), rotated);
    ++step.n_iterations;
  }
  const int n_left = count_of(unexpanded_);
  for (int j = 0; j < count_of(basis_); ++j)
    step.residual += rotation_.col(j).tail(n_left).dot(rotated.tail(n_left)) * basis_[j];
  for (int k = count_of(directions_) - 1; k >= 0; --k) {
    const double amount = rotated[k] / triangle_[k][k];
    rotated.head(k) -= amount * triangle_[k].head(k);
    step.x += amount * basis_[directions_[k]];
  }
  return step;
}

Eigen::VectorXd KrylovSpace::absorb(Eigen::VectorXd v) {
  // Gram-Schmidt is repeated if it has taken most of the vector away. If that happens again, what
  // is left is rounding (Kahan and Parlett's "twice is enough").
  constexpr double least_kept = 0.5;
  const int m = count_of(basis_);
  Eigen::VectorXd coordinates = Eigen::VectorXd::Zero(m + 1);
  double length = v.norm();
  for (int pass = 0; pass < 2; ++pass) {
    for (int j = 0; j < m; ++j) {
      const double part = basis_[j].dot(v);
      coordinates[j] += part;
      v -= part * basis_[j];
    }
    const double before = std::exchange(length, v.norm());
    if (length <= least_kept * before) continue;
    coordinates[m] = length;
    v /= length;
    basis_.push_back(std::move(v));
    unexpanded_.push_back(m);
    rotation_.conservativeResizeLike(Eigen::MatrixXd::Identity(m + 1, m + 1));
    return coordinates;
  }
  return coordinates.head(m);
}

void KrylovSpace::expand(int column, Eigen::VectorXd& rotated) {
  const int k = count_of(directions_);
  directions_.push_back(column);
  std::erase(unexpanded_, column);
  // M is close to the identity. Without that part, one pass of Gram-Schmidt is often enough.
  Eigen::VectorXd product = matrix_->apply(basis_[column]);
  const double own_part = basis_[column].dot(product);
  product -= own_part * basis_[column];
  Eigen::VectorXd coordinates = absorb(std::move(product));
  coordinates[column] += own_part;
  Eigen::VectorXd image = rotation_ * coordinates;
  rotated.conservativeResizeLike(Eigen::VectorXd::Zero(image.size()));
  for (Eigen::Index i = image.size() - 1; i > k; --i) {
    Eigen::JacobiRotation<double> givens;
    givens.makeGivens(image[i - 1], image[i]);
    image.applyOnTheLeft(i - 1, i, givens.adjoint());
    rotated.applyOnTheLeft(i - 1, i, givens.adjoint());
    rotation_.applyOnTheLeft(i - 1, i, givens.adjoint());
  }
  triangle_.emplace_back(image.head(k + 1));
}

int KrylovSpace::turn_to_residual(const Eigen::VectorXd& rotated) {
  const int n = count_of(unexpanded_);
  const auto share_of = [&](int column) {
    return rotation_.col(column).tail(n).dot(rotated.tail(n));
  };
  const int last = unexpanded_.back();
  for (const int other : std::span(unexpanded_).first(n - 1)) {
    Eigen::JacobiRotation<double> givens;
    givens.makeGivens(share_of(last), share_of(other));
    rotation_.applyOnTheRight(last, other, givens);
    const double cosine = givens.c();
    const double sine = givens.s();
    for (Eigen::Index i = 0; i < basis_[last].size(); ++i) {
      const double first = basis_[last][i];
      basis_[last][i] = cosine * first - sine * basis_[other][i];
      basis_[other][i] = sine * first + cosine * basis_[other][i];
    }
  }
  return last;
}

}  // namespace kerf::bem
