#include "bem/curves/panel.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

/// Two things limit the smoothness of the geometric factors: the turning of the tangent, and the
/// nearest zero of dz/ds, which shows in the Taylor series of its reciprocal.
double bend_of(const std::vector<Complex>& shape) {
  constexpr int n_terms = 17;
  const int degree = count_of(shape) - 2;
  std::array<Complex, n_terms> speed{};
  const Complex scale = inverse(shape[1]);
  double bend = 0;
  for (int k = 1; k <= degree; ++k) {
    const Complex term = (k + 1.0) * shape[k + 1] * scale;
    if (k < n_terms) speed[k] = term;
    bend = std::max(bend, std::pow(modulus(term), 1.0 / k) / 4);
  }
  std::array<Complex, n_terms> reciprocal{1};
  for (int k = 1; k < n_terms; ++k) {
    for (int j = 1; j <= std::min(k, degree); ++j) reciprocal[k] -= speed[j] * reciprocal[k - j];
    if (k >= 8) bend = std::max(bend, std::pow(modulus(reciprocal[k]), 1.0 / k) / 2);
  }
  return bend;
}

/// Nodes that integrate the speed, times a polynomial of this order, to rounding.
int smooth_size(int order) {
  return order <= 8 ? 16 : order <= 24 ? 24 : 48;
}

}  // namespace

Panel::Panel(const Path& path, const Span& span, Ends ends)
    : span_(span),
      basis_(&Basis::get(ends, span.order)),
      ends_{path.place(span.from), path.place(span.to)},
      shape_(path.expansion(span.from, span.to)) {
  if (is_straight()) {
    length_ = 2 * modulus(shape_[1]);
    return;
  }
  bend_ = bend_of(shape_);
  const Basis& gauss = Basis::get({0, 0}, smooth_size(1));
  for (int j = 0; j < gauss.size(); ++j) {
    length_ += gauss.gauss_weight(j) * modulus(derivative(gauss.node(j)));
  }
}

meshes::Box Panel::box() const {
  const Complex a = ends_[0].position();
  const Complex b = ends_[1].position();
  double bulge = 0;
  for (int k = 2; k < count_of(shape_); ++k) bulge += modulus(shape_[k]);
  return {{std::min(a.real(), b.real()) - bulge, std::min(a.imag(), b.imag()) - bulge},
          {std::max(a.real(), b.real()) + bulge, std::max(a.imag(), b.imag()) + bulge}};
}

double Panel::radius() const {
  double sum = 0;
  for (int k = 1; k < count_of(shape_); ++k) sum += modulus(shape_[k]);
  return sum;
}

Complex Panel::offset(double s) const {
  Complex sum = 0;
  for (int k = count_of(shape_) - 1; k >= 0; --k) sum = sum * s + shape_[k];
  return sum;
}

Complex Panel::derivative(double s) const {
  Complex sum = 0;
  for (int k = count_of(shape_) - 1; k >= 1; --k) sum = sum * s + shape_[k] * (1.0 * k);
  return sum;
}

void Panel::sample(const Basis& at, NodeShapes& out) const {
  const int n = at.size();
  for (std::array<double, max_rule_size>* values : {&out.x, &out.y, &out.dx, &out.dy})
    std::fill_n(values->begin(), n, 0.0);
  for (int k = count_of(shape_) - 1; k >= 0; --k) {
    const Complex coefficient = shape_[k];
    const Complex slope = coefficient * (1.0 * k);
#pragma omp simd
    for (int j = 0; j < n; ++j) {
      out.x[j] = out.x[j] * at.node(j) + coefficient.real();
      out.y[j] = out.y[j] * at.node(j) + coefficient.imag();
    }
    if (k == 0) break;
#pragma omp simd
    for (int j = 0; j < n; ++j) {
      out.dx[j] = out.dx[j] * at.node(j) + slope.real();
      out.dy[j] = out.dy[j] * at.node(j) + slope.imag();
    }
  }
}

Panel Panel::with_basis(Ends ends, int order) const {
  Panel other = *this;
  other.span_.order = order;
  other.basis_ = &Basis::get(ends, order);
  return other;
}

std::vector<double> Panel::measure(Ends ends) const {
  std::vector<double> weights(order());
  const bool own_weight = ends == basis_->ends();
  if (is_straight() && own_weight) {
    for (int j = 0; j < order(); ++j) weights[j] = basis_->gauss_weight(j) * length_ / 2;
    return weights;
  }
  const Basis& fine = Basis::get(ends, smooth_size(order()));
  const std::vector<double> matrix =
      own_weight ? basis_->refinement(fine.size()) : basis_->interpolation_to(fine);
  for (int i = 0; i < fine.size(); ++i) {
    const double step = fine.gauss_weight(i) * modulus(derivative(fine.node(i)));
    for (int j = 0; j < order(); ++j) weights[j] += step * matrix[j * fine.size() + i];
  }
  return weights;
}

std::optional<Complex> Panel::newton(Complex offset, Complex guess) const {
  Complex xi = guess;
  for (int iteration = 0; iteration < 12 && dot(xi, xi) < 6; ++iteration) {
    Complex value = 0;
    Complex slope = 0;
    for (int k = count_of(shape_) - 1; k >= 0; --k) {
      slope = slope * xi + value;
      value = value * xi + shape_[k];
    }
    const Complex step = (value - offset) * inverse(slope);
    xi -= step;
    if (dot(step, step) < 1e-18) return xi;  // The error is now the square of this step.
  }
  return std::nullopt;
}

std::optional<quadrature::Pole<>> Panel::pole(const Place& target) const {
  const Complex from_start = target - ends_[0];
  std::optional<Complex> xi = (from_start - shape_[0]) * inverse(shape_[1]);
  if (!is_straight()) {
    const Complex guess = *xi;
    xi = newton(from_start, guess);
    if (!xi) xi = newton(from_start, std::clamp(guess.real(), -1.0, 1.0));
    if (!xi) return std::nullopt;
  }
  if (std::abs(xi->real()) < 0.5) return quadrature::Pole<>(*xi);

  // Measure from the nearer end, so that the panels that share it agree on the distance.
  const int which = xi->real() > 0 ? 1 : 0;
  const double e = which == 1 ? 1 : -1;
  Complex deflated = 0;
  Complex quotient = 0;
  for (int k = count_of(shape_) - 1; k >= 1; --k) {
    deflated = deflated * e + shape_[k];
    quotient = quotient * *xi + deflated;
  }
  const Complex gap = (target - ends_[which]) * inverse(quotient);
  return which == 1 ? quadrature::Pole<>::from_upper(gap) : quadrature::Pole<>::from_lower(gap);
}

void Panel::divided_differences(Complex xi, const Basis& at, std::span<Complex> out) const {
  Complex deflated = shape_.back();
  std::fill_n(out.begin(), at.size(), deflated);
  for (int k = count_of(shape_) - 2; k >= 1; --k) {
    deflated = deflated * xi + shape_[k];
    for (int j = 0; j < at.size(); ++j) out[j] = out[j] * at.node(j) + deflated;
  }
}

}  // namespace kerf::bem
