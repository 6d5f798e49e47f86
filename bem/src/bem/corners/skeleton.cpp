#include "bem/corners/skeleton.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "bem/corners/stand_in.hpp"

namespace kerf::bem {
namespace {

/// As many columns as there are rows, chosen by Gram-Schmidt with pivoting to span a large volume.
std::vector<bool> widest_columns(Eigen::MatrixXd matrix) {
  std::vector<bool> is_chosen(matrix.cols());
  for (int k = 0; k < matrix.rows(); ++k) {
    Eigen::RowVectorXd sizes = matrix.colwise().squaredNorm();
    for (int j = 0; j < sizes.size(); ++j) {
      if (is_chosen[j]) sizes[j] = -1;
    }
    Eigen::Index best = 0;
    sizes.maxCoeff(&best);
    is_chosen[best] = true;
    const Eigen::VectorXd direction = matrix.col(best).normalized();
    for (int j = 0; j < matrix.cols(); ++j)
      matrix.col(j) -= direction.dot(matrix.col(j)) * direction;
  }
  return is_chosen;
}

}  // namespace

int Skeleton::take_panel() {
  const int member = chain_->first + n_taken_++;
  const int order = around_->members()[member].order;
  for (int j = 0; j < order; ++j) points_.push_back({member, j});
  return order;
}

Span Skeleton::span(int order) const {
  const Span& inner = around_->panel_of(chain_->first).span();
  const Span& outer = around_->panel_of(chain_->first + n_taken_ - 1).span();
  return chain_->arm.end == 0 ? Span{inner.from, outer.to, order}
                              : Span{outer.from, inner.to, order};
}

Panel Skeleton::stretch() const {
  return {around_->system_of(Neighbourhood::graded).structure().curves[chain_->arm.curve].path,
          span(1),
          {0, 0}};
}

std::array<Eigen::MatrixXd, 2> Skeleton::tabulate(int order) const {
  const Span whole = span(order);
  std::array tables{Eigen::MatrixXd(order, points_.size()), Eigen::MatrixXd(order, points_.size())};
  std::array<Eigen::MatrixXd, 2> of_panel;
  for (int i = 0; i < count_of(points_); ++i) {
    if (i == 0 || points_[i].member != points_[i - 1].member) {
      const Span& part = around_->panel_of(points_[i].member).span();
      of_panel = {values_on(whole, part), moments_on(whole, part)};
    }
    for (const int k : {0, 1}) tables[k].col(i) = of_panel[k].col(points_[i].node);
  }
  return tables;
}

int Skeleton::n_kinds() const {
  return around_->members()[chain_->first].n_elements * around_->n_components();
}

std::vector<int> Skeleton::unknowns_at(const std::vector<Point>& points, int kind) const {
  const int n = around_->n_components();
  std::vector<int> unknowns;
  unknowns.reserve(points.size());
  for (const Point& point : points) {
    const Neighbourhood::Member& member = around_->members()[point.member];
    unknowns.push_back((member.first_node + kind / n * member.order + point.node) * n + kind % n);
  }
  return unknowns;
}

std::array<Eigen::VectorXd, 2> Skeleton::scales_of(const std::vector<int>& unknowns) const {
  std::array scales{Eigen::VectorXd(unknowns.size()), Eigen::VectorXd(unknowns.size())};
  for (int i = 0; i < count_of(unknowns); ++i) {
    scales[0][i] = around_->row_scale(unknowns[i]);
    scales[1][i] = around_->column_scale(unknowns[i]);
  }
  return scales;
}

void Skeleton::thin_out(int order, std::vector<SkeletonGroup>& groups) {
  if (count_of(points_) <= order) return;
  const auto [values, moments] = tabulate(order);
  // The moments shrink with a node's spacing, so nodes of the larger panels go first. A small one
  // that stood for them would swamp their entries.
  const std::vector<bool> is_kept = widest_columns(moments);
  std::array<std::vector<int>, 2> columns;
  std::array<std::vector<Point>, 2> points;
  for (int i = 0; i < count_of(points_); ++i) {
    columns[is_kept[i] ? 0 : 1].push_back(i);
    points[is_kept[i] ? 0 : 1].push_back(points_[i]);
  }
  const auto weights_for = [&](const Eigen::MatrixXd& table) -> Eigen::MatrixXd {
    return Eigen::MatrixXd(table(Eigen::all, columns[0]))
        .partialPivLu()
        .solve(Eigen::MatrixXd(table(Eigen::all, columns[1])));
  };
  const Eigen::MatrixXd row_weights = weights_for(values).transpose();
  const Eigen::MatrixXd column_weights = weights_for(moments);
  for (int kind = 0; kind < n_kinds(); ++kind) {
    SkeletonGroup& group = groups.emplace_back(
        SkeletonGroup{unknowns_at(points[0], kind), unknowns_at(points[1], kind), {}, {}});
    const std::array kept = scales_of(group.skeleton);
    const std::array dropped = scales_of(group.details);
    group.row_weights = dropped[0].asDiagonal() * row_weights * kept[0].asDiagonal().inverse();
    group.column_weights =
        kept[1].asDiagonal().inverse() * column_weights * dropped[1].asDiagonal();
  }
  points_ = std::move(points[0]);
}

std::vector<Skeleton::Transfer> Skeleton::transfers() const {
  const int order = chain_->arm.stand_in.order;
  const auto [values, moments] = tabulate(order);
  std::vector<Point> nodes(order);
  for (int j = 0; j < order; ++j) nodes[j] = {chain_->stand_in, j};
  std::vector<Transfer> transfers;
  for (int kind = 0; kind < n_kinds(); ++kind) {
    Transfer& transfer = transfers.emplace_back(
        Transfer{unknowns_at(points_, kind), unknowns_at(nodes, kind), {}, {}});
    const std::array fine = scales_of(transfer.skeleton);
    const std::array coarse = scales_of(transfer.stand_in);
    transfer.interpolation =
        fine[0].asDiagonal() * values.transpose() * coarse[0].asDiagonal().inverse();
    transfer.moments = coarse[1].asDiagonal().inverse() * moments * fine[1].asDiagonal();
  }
  return transfers;
}

}  // namespace kerf::bem
