// One more level turns a core into three panels: [0, 1/4], [1/4, 1] and [1, 4]. Their densities on
// [0, 1] are split into a polynomial and details with no moments, their equations likewise, and the
// details are eliminated. Details do not feel a constant, so the result has no length in it even
// where the kernel is a logarithm. If D is what the levels inside add to the first two panels, then
// what all of them add to the core is
//
//     H + U (I + D G)^-1 D V.
//
// Two such maps in turn are again one of this form, so the number of levels can be doubled.

#include "bem/corners/level_map.hpp"

#include <Eigen/QR>
#include <algorithm>

#include "bem/base/dense_lu.hpp"
#include "bem/base/dense_product.hpp"

namespace kerf::bem {
namespace {

using Matrix = Eigen::MatrixXd;

Matrix product(const Matrix& left, const Matrix& right) {
  Matrix result = Matrix::Zero(left.rows(), right.cols());
  add_product(1, left, right, result);
  return result;
}

Matrix solved(const DenseLu& lu, Matrix right_sides) {
  lu.solve_in_place(right_sides);
  return right_sides;
}

Matrix identity(Eigen::Index size) {
  return Matrix::Identity(size, size);
}

/// Kronecker's product: one matrix acts across the channels, and the other along each.
Matrix combined(const Matrix& across, const Matrix& along) {
  Matrix result(across.rows() * along.rows(), across.cols() * along.cols());
  for (Eigen::Index j = 0; j < across.cols(); ++j) {
    for (Eigen::Index i = 0; i < across.rows(); ++i)
      result.block(i * along.rows(), j * along.cols(), along.rows(), along.cols()) =
          across(i, j) * along;
  }
  return result;
}

/// Applies a matrix to each channel of each column.
Matrix on_each(const Matrix& along, const Matrix& columns) {
  const Eigen::Index n_channels = columns.rows() / along.cols();
  Matrix result = Matrix::Zero(n_channels * along.rows(), columns.cols());
  const Eigen::Index count = n_channels * columns.cols();
  add_product(1, along, Eigen::Map<const Matrix>(columns.data(), along.cols(), count),
              Eigen::Map<Matrix>(result.data(), along.rows(), count));
  return result;
}

/// The row that takes the nodal values of a basis to its value at s.
Matrix value_at(const Basis& basis, double s) {
  Matrix row(1, basis.size());
  for (int j = 0; j < basis.size(); ++j) {
    std::vector<Complex> values(basis.size());
    values[j] = 1;
    row(0, j) = basis.interpolate(values, s).real();
  }
  return row;
}

/// The split of one channel on three panels. The first two have the inner order.
struct Split {
  Split(int order, int inner_order) {
    const Basis& coarse = Basis::get({0, 0}, order);
    const Basis& fine = Basis::get({0, 0}, inner_order);
    const int n_inner = 2 * inner_order;
    Matrix polynomials(n_inner, order);
    Matrix moments(order, n_inner);
    Eigen::VectorXd roots(n_inner);
    for (int i = 0; i < n_inner; ++i) {
      const double start = i < inner_order ? 0 : 1 / core_ratio;
      const double width = i < inner_order ? 1 / core_ratio : 1 - start;
      const double weight = width * fine.gauss_weight(i % inner_order);
      polynomials.row(i) =
          value_at(coarse, 2 * start - 1 + width * (1 + fine.node(i % inner_order)));
      for (int j = 0; j < order; ++j)
        moments(j, i) = weight * polynomials(i, j) / coarse.gauss_weight(j);
      roots[i] = std::sqrt(weight);
    }
    const Matrix rotation =
        Eigen::HouseholderQR<Matrix>(roots.asDiagonal() * polynomials).householderQ();
    const Matrix rest = rotation.rightCols(n_inner - order);

    spread = Matrix::Zero(n_inner + order, 2L * order);
    // A lower inner order does not integrate the highest products exactly, which this makes up for.
    spread.topLeftCorner(n_inner, order) =
        product(polynomials, solved(DenseLu(product(moments, polynomials)), identity(order)));
    spread.bottomRightCorner(order, order).setIdentity();
    gather = Matrix::Zero(2L * order, n_inner + order);
    gather.topLeftCorner(order, n_inner) = moments;
    gather.bottomRightCorner(order, order).setIdentity();
    inner = Matrix::Identity(n_inner, n_inner + order);
    details = product(inner.transpose(), roots.cwiseInverse().asDiagonal() * rest);
    tests = product(rest.transpose() * roots.asDiagonal(), inner);
  }

  /// From the core to the three panels, and back by the moments.
  Matrix spread;
  Matrix gather;
  /// A column for each density that has no moments, and a row for each sum that no polynomial has.
  Matrix details;
  Matrix tests;
  /// From the three panels to the first two.
  Matrix inner;
};

/// The state of a core, on which D acts: its unknowns, and then a constant w for each channel,
/// which stands for prescribed values and for the unknowns that belong to no node.
///
/// The translations are taken out on the way in and on the way out. A stiff part's w is large, and
/// any error in the response to it would act on every level as a leak.
struct State {
  State(const Fan& fan, int order) {
    const Basis& basis = Basis::get({0, 0}, order);
    const int m = fan.n_channels();
    const Matrix ones = Matrix::Ones(2L * order, 1);
    Matrix mean = Matrix::Zero(1, 2L * order);
    for (int j = 0; j < order; ++j) mean(0, j) = basis.gauss_weight(j) / 2;
    Matrix at_vertex = Matrix::Zero(1, 2L * order);
    at_vertex.leftCols(order) = value_at(basis, -1);

    const Matrix values = identity(2L * m).rightCols(m);
    const Matrix unknowns =
        fan.law.colwise().squaredNorm().cwiseInverse().asDiagonal() * fan.law.transpose();
    const Matrix remainder = identity(2L * m) - product(fan.law, unknowns);
    densities.resize(4L * m * order, m * (2L * order + 1));
    densities << combined(fan.law, identity(2L * order)), combined(values, ones);
    reading.resize(densities.cols(), densities.rows());
    reading << combined(unknowns, identity(2L * order)),
        combined(remainder.bottomRows(m), at_vertex);

    const Matrix across = fan.translations.transpose();
    const Matrix translations = combined(fan.translations, ones);
    const Matrix amounts =
        combined(solved(DenseLu(product(across, fan.translations)), across), mean);
    add_product(-1, translations, product(amounts, densities), densities);
    add_product(-1, product(reading, translations), amounts, reading);
    const auto wall = static_cast<int>(std::ranges::find(fan.rays, FaceKind::wall, &Ray::kind) -
                                       fan.rays.begin());
    level = combined(
        identity(2L * m).middleRows(fan.channel(Layer::jump, wall, 0), fan.n_components()), mean);
  }

  /// From a state to the densities, and back.
  Matrix densities;
  Matrix reading;
  /// From the densities to the mean of w on the innermost panel of the first wall.
  Matrix level;
};

/// D has a row for each equation of a core, and then one for each component of what w at the vertex
/// exceeds State::level by.
struct LevelMap {
  Matrix h;
  Matrix u;
  Matrix g;
  Matrix v;

  [[nodiscard]] DenseLu coupling(const Matrix& d) const {
    return DenseLu(identity(d.rows()) + product(d, g));
  }

  [[nodiscard]] Matrix operator()(const Matrix& d) const {
    return h + product(u, solved(coupling(d), product(d, v)));
  }

  [[nodiscard]] LevelMap doubled() const {
    const DenseLu lu = coupling(h);
    const Matrix x = solved(lu, product(h, v));
    const Matrix y = solved(lu, u);
    return {h + product(u, x), product(u, y), g + product(v, product(g, y)),
            product(v, v - product(g, x))};
  }
};

LevelMap one_level(const Fan& fan, int order, int inner_order) {
  const Split split(order, inner_order);
  const State outer(fan, order);
  const State inner(fan, inner_order);
  const int m = fan.n_channels();
  const int n = fan.n_components();

  // The inner core measures t, and a crack's equation, in units of its own length.
  Matrix from_inner_units = identity(m);
  for (int i = 0; i < m; ++i) {
    if (fan.rays[i / n].kind == FaceKind::crack) from_inner_units(i, i) = core_ratio;
  }

  // The columns are the outer state, and then what D adds to the inner core's equations.
  const Matrix equations = equations_of(fan, std::array{inner_order, inner_order, order});
  const Matrix polynomials = on_each(split.spread, outer.densities);
  const Eigen::Index n_states = polynomials.cols();
  const Eigen::Index n_inner = 2L * m * inner_order;
  Matrix residuals(equations.rows(), n_states + n_inner);
  residuals << product(equations, polynomials), combined(from_inner_units, split.inner.transpose());

  const Matrix details = combined(fan.law, split.details);
  const Matrix effects = product(equations, details);
  const Matrix amounts =
      solved(DenseLu(on_each(split.tests, effects)), on_each(split.tests, residuals));
  add_product(-1, effects, amounts, residuals);
  Matrix added = on_each(split.gather, residuals);
  add_product(-1, equations_of(fan, std::array{order, order}), outer.densities,
              added.leftCols(n_states));

  Matrix densities = -product(details, amounts);
  densities.leftCols(n_states) += polynomials;
  densities = on_each(split.inner, densities);
  densities.topRows(n_inner) /= core_ratio;
  const Matrix states = product(inner.reading, densities);
  const Matrix levels = product(inner.level, densities);

  LevelMap map{Matrix(added.rows() + n, n_states), Matrix::Zero(added.rows() + n, n_inner + n),
               Matrix::Zero(states.rows(), n_inner + n), states.leftCols(n_states)};
  map.h << added.leftCols(n_states),
      levels.leftCols(n_states) - product(outer.level, outer.densities);
  map.u.leftCols(n_inner) << added.rightCols(n_inner), levels.rightCols(n_inner);
  map.u.bottomRightCorner(n, n).setIdentity();
  map.g.leftCols(n_inner) = -states.rightCols(n_inner);
  return map;
}

/// D for `n_levels` or more.
Matrix repeated(LevelMap map, double n_levels) {
  const int n_doublings = static_cast<int>(std::ceil(std::log2(n_levels)));
  for (int k = 1; k < n_doublings; ++k) map = map.doubled();
  return map(map.h);
}

}  // namespace

InnerLevels eliminate_levels(const Fan& fan, int order, double exponent) {
  const int lower = order - order_gap;
  // Over these r^exponent falls by 16^-lower, which is less than rings of that order miss.
  const double n_levels = 2 * lower / exponent;
  const LevelMap level = one_level(fan, order, order);
  const Matrix d = repeated(level, 2 * n_levels);
  // Where the order changes, the highest moments change altogether. Two levels further out they
  // have died down, and the difference is small enough to act linearly.
  const Matrix cruder =
      level(level(one_level(fan, order, lower)(repeated(one_level(fan, lower, lower), n_levels))));
  const State state(fan, order);
  InnerLevels levels{product(d, state.reading), product(cruder - d, state.reading), 2 * n_levels};
  levels.matrix.bottomRows(fan.n_components()) += state.level;
  return levels;
}

}  // namespace kerf::bem
