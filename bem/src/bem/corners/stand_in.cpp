#include "bem/corners/stand_in.hpp"

#include <cmath>

namespace kerf::bem {
namespace {

/// The Lagrange polynomials of the whole at some Gauss nodes of the part, by the barycentric
/// formula.
Eigen::MatrixXd lagrange_at(const Span& whole, const Span& part, int n_points) {
  const Basis& own = Basis::get({0, 0}, whole.order);
  const Basis& points = Basis::get({0, 0}, n_points);
  Eigen::ArrayXd nodes(own.size());
  Eigen::ArrayXd weights(own.size());
  for (int k = 0; k < own.size(); ++k) {
    nodes[k] = own.node(k);
    weights[k] = (k % 2 == 0 ? 1 : -1) * std::sqrt((1 - nodes[k] * nodes[k]) * own.gauss_weight(k));
  }
  const double start = 2 * (part.from - whole.from) / whole.width() - 1;
  const double ratio = part.width() / whole.width();
  Eigen::MatrixXd values(own.size(), n_points);
  for (int i = 0; i < n_points; ++i) {
    const double s = start + ratio * (1 + points.node(i));
    // A point that falls on a node is moved off it by far less than rounding.
    values.col(i) = weights / (s - nodes + epsilon * epsilon);
    values.col(i) /= values.col(i).sum();
  }
  return values;
}

}  // namespace

Eigen::MatrixXd values_on(const Span& whole, const Span& part) {
  return lagrange_at(whole, part, part.order);
}

Eigen::MatrixXd moments_on(const Span& whole, const Span& part) {
  const int n_points = std::max(whole.order, part.order);
  Eigen::MatrixXd moments = lagrange_at(whole, part, n_points);
  const Basis& points = Basis::get({0, 0}, n_points);
  const Basis& own = Basis::get({0, 0}, whole.order);
  const double ratio = part.width() / whole.width();
  for (int i = 0; i < n_points; ++i) moments.col(i) *= ratio * points.gauss_weight(i);
  for (int k = 0; k < own.size(); ++k) moments.row(k) /= own.gauss_weight(k);
  if (n_points == part.order) return moments;
  return moments.lazyProduct(Eigen::Map<const Eigen::MatrixXd>(
      Basis::get({0, 0}, part.order).refinement(n_points).data(), n_points, part.order));
}

}  // namespace kerf::bem
