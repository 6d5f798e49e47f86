#include "bem/corners/elimination.hpp"

#include <algorithm>

#include "bem/base/dense_product.hpp"
#include "bem/base/numbers.hpp"

namespace kerf::bem {
namespace {

/// out(rows) += factor * left * right.
void add_to_rows(double factor, const Eigen::MatrixXd& left, const Eigen::MatrixXd& right,
                 const std::vector<int>& rows, Eigen::MatrixXd& out) {
  Eigen::MatrixXd sum = out(rows, Eigen::all);
  add_product(factor, left, right, sum);
  out(rows, Eigen::all) = sum;
}

}  // namespace

Elimination::Elimination(std::vector<SkeletonGroup> groups, FrontMatrix& front)
    : groups_(std::move(groups)) {
  for (const SkeletonGroup& group : groups_) {
    details_.insert(details_.end(), group.details.begin(), group.details.end());
    rest_.insert(rest_.end(), group.skeleton.begin(), group.skeleton.end());
  }
  std::vector<int> places(std::ranges::max(front.unknowns) + 1, -1);
  for (int k = 0; k < count_of(front.unknowns); ++k) places[front.unknowns[k]] = k;
  std::vector<int> order;
  order.reserve(front.unknowns.size());
  for (const std::vector<int>* unknowns : {&details_, &rest_}) {
    for (const int unknown : *unknowns) order.push_back(std::exchange(places[unknown], -1));
  }
  for (const int unknown : front.unknowns) {
    if (places[unknown] < 0) continue;
    order.push_back(places[unknown]);
    rest_.push_back(unknown);
  }
  Eigen::MatrixXd matrix = front.entries(order, order);

  const int n_details = count_of(details_);
  const int n_rest = count_of(rest_);
  int detail = 0;
  int skeleton = n_details;
  for (const SkeletonGroup& group : groups_) {
    const int n = count_of(group.details);
    const int p = count_of(group.skeleton);
    add_product(-1, group.row_weights, matrix.middleRows(skeleton, p),
                matrix.middleRows(detail, n));
    add_product(-1, matrix.middleCols(skeleton, p), group.column_weights,
                matrix.middleCols(detail, n));
    detail += n;
    skeleton += p;
  }
  factors_ = DenseLu(matrix.topLeftCorner(n_details, n_details));
  onto_rest_ = matrix.bottomLeftCorner(n_rest, n_details);
  from_rest_ = matrix.topRightCorner(n_details, n_rest);
  factors_.solve_in_place(from_rest_);
  front = {rest_, matrix.bottomRightCorner(n_rest, n_rest)};
  add_product(-1, onto_rest_, from_rest_, front.entries);
}

void Elimination::reduce(Eigen::MatrixXd& sides) const {
  for (const SkeletonGroup& group : groups_) {
    add_to_rows(-1, group.row_weights, sides(group.skeleton, Eigen::all), group.details, sides);
  }
  Eigen::MatrixXd own = sides(details_, Eigen::all);
  factors_.solve_in_place(own);
  sides(details_, Eigen::all) = own;
  add_to_rows(-1, onto_rest_, own, rest_, sides);
}

void Elimination::restore(Eigen::MatrixXd& x) const {
  add_to_rows(-1, from_rest_, x(rest_, Eigen::all), details_, x);
  for (const SkeletonGroup& group : groups_) {
    add_to_rows(-1, group.column_weights, x(group.details, Eigen::all), group.skeleton, x);
  }
}

void Elimination::lump(Eigen::MatrixXd& x) const {
  for (const SkeletonGroup& group : groups_) {
    add_to_rows(1, group.column_weights, x(group.details, Eigen::all), group.skeleton, x);
  }
}

}  // namespace kerf::bem
