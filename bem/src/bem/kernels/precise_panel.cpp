#include "bem/kernels/precise_panel.hpp"

#include <algorithm>

#include "bem/base/wide.hpp"

namespace kerf::bem {
namespace {

/// The value and the derivative of a polynomial, by Horner's scheme.
template <class Number>
PrecisePanel::Point evaluate(std::span<const PreciseComplex> shape, const Number& s) {
  PrecisePanel::Point point{shape[0] * s + shape[1], shape[0]};
  for (const PreciseComplex& coefficient : shape.subspan(2))
    point = {point.offset * s + coefficient, point.derivative * s + point.offset};
  return point;
}

KERF_WIDE PrecisePanel::Point point_at(std::span<const PreciseComplex> shape, Precise s) {
  return evaluate(shape, s);
}

/// The polynomial over s - xi, without the remainder.
KERF_WIDE std::vector<PreciseComplex> quotients(std::span<const PreciseComplex> shape,
                                                const PreciseComplex& xi,
                                                std::span<const Precise> points) {
  PreciseComplex coefficient = shape[0];
  std::vector<PreciseComplex> values(points.size(), coefficient);
  for (const PreciseComplex& next : shape.subspan(1, shape.size() - 2)) {
    coefficient = coefficient * xi + next;
    for (int j = 0; j < count_of(points); ++j) values[j] = values[j] * points[j] + coefficient;
  }
  return values;
}

}  // namespace

PrecisePanel::PrecisePanel(const Path& path, const Panel& panel) : plain_(&panel) {
  for (const Complex coefficient : path.expansion(panel.span().from, panel.span().to))
    shape_.push_back(widened(coefficient));
  const PrecisePlace last{panel.end(1).anchor, widened(panel.end(1).offset)};
  shape_[0] = shape_[1] = (last - panel.end(0)) * Precise(0.5);
  for (int k = 2; k < count_of(shape_); ++k) shape_[k % 2] -= shape_[k];
  std::ranges::reverse(shape_);
}

PrecisePanel::Point PrecisePanel::at(Precise s) const {
  return point_at(shape_, s);
}

PrecisePlace PrecisePanel::place(const Point& point) const {
  return {plain_->end(0).anchor, widened(plain_->end(0).offset) + point.offset};
}

quadrature::Pole<Precise> PrecisePanel::pole(const PrecisePlace& target, Complex rough) const {
  // Each step of Newton's method doubles the digits, of which `rough` may lack a few.
  constexpr int n_steps = 2;
  PreciseComplex xi = widened(rough);
  for (int step = 0; step < n_steps; ++step) {
    const Point point = evaluate(shape_, xi);
    xi -= (point.offset - (target - plain_->end(0))) * reciprocal(point.derivative);
  }
  // The target's panel may be far smaller than this one, so measure from the nearer end.
  const int end = rough.real() > 0 ? 1 : 0;
  const Precise parameter = 2 * end - 1;
  const PreciseComplex gap =
      (target - plain_->end(end)) * reciprocal(quotients(shape_, xi, {&parameter, 1})[0]);
  return end == 1 ? quadrature::Pole<Precise>::from_upper(gap)
                  : quadrature::Pole<Precise>::from_lower(gap);
}

std::vector<PreciseComplex> PrecisePanel::divided_differences(
    const PreciseComplex& xi, std::span<const Precise> points) const {
  return quotients(shape_, xi, points);
}

}  // namespace kerf::bem
