#include "bem/curves/basis.hpp"

#include <algorithm>
#include <memory>

namespace kerf::bem {
namespace {

quadrature::JacobiWeight<> jacobi_weight(Ends ends) {
  return {ends[1] / 2.0, ends[0] / 2.0};
}

}  // namespace

const Basis& Basis::get(Ends ends, int size) {
  static std::array<std::array<Lazy<std::unique_ptr<Basis>>, max_rule_size + 1>, 9> bases;
  return *bases.at(3 * (ends[0] + 1) + ends[1] + 1).at(size).get([&] {
    return std::make_unique<Basis>(ends, size);
  });
}

Basis::Basis(Ends ends, int size)
    : ends_(ends), gauss_(quadrature::gauss_jacobi(size, jacobi_weight(ends))), barycentric_(size) {
  for (int j = 0; j < size; ++j) {
    double product = 1;
    for (int k = 0; k < size; ++k) {
      if (k != j) product *= node(j) - node(k);
    }
    barycentric_[j] = 1 / product;
  }
}

double Basis::weight(double s) const {
  double result = 1;
  for (const int end : {0, 1}) {
    if (ends_[end] == 0) continue;
    const double root = std::sqrt(std::max(0.0, end == 0 ? 1 + s : 1 - s));
    result *= ends_[end] > 0 ? root : 1 / root;
  }
  return result;
}

const quadrature::PanelRule<>& Basis::rule() const {
  return rule_.get([&] { return quadrature::PanelRule<>(size(), jacobi_weight(ends_)); });
}

void Basis::lagrange(double s, std::span<double> out) const {
  double sum = 0;
  for (int j = 0; j < size(); ++j) {
    if (s == node(j)) {
      std::fill_n(out.begin(), size(), 0.0);
      out[j] = 1;
      return;
    }
    out[j] = barycentric_[j] / (s - node(j));
    sum += out[j];
  }
  for (int j = 0; j < size(); ++j) out[j] /= sum;
}

Complex Basis::interpolate(std::span<const Complex> values, double s) const {
  std::array<double, max_rule_size> factors;
  lagrange(s, factors);
  Complex sum = 0;
  for (int j = 0; j < size(); ++j) sum += factors[j] * values[j];
  return sum;
}

std::vector<Complex> Basis::differentiate(std::span<const Complex> values) const {
  std::vector<Complex> result(size());
  for (int i = 0; i < size(); ++i) {
    for (int j = 0; j < size(); ++j) {
      if (j != i) result[i] += (values[j] - values[i]) * (barycentric_[j] / (node(i) - node(j)));
    }
    result[i] /= barycentric_[i];
  }
  return result;
}

Complex Basis::mode(std::span<const Complex> values, int degree) const {
  const int n = size();
  const std::vector<double>& modes = modes_.get([&] {
    const Basis& legendre = get({0, 0}, n);
    std::vector<double> matrix(static_cast<std::size_t>(n) * n);
    std::vector<double> factors(n);
    for (int i = 0; i < n; ++i) {
      const double s = legendre.node(i);
      lagrange(s, factors);
      double previous = 0;
      double current = 1;
      for (int k = 0; k < n; ++k) {
        const double projection = (k + 0.5) * legendre.gauss_weight(i) * current;
        for (int j = 0; j < n; ++j) matrix[k * n + j] += projection * factors[j];
        previous = std::exchange(current, ((2 * k + 1) * s * current - k * previous) / (k + 1));
      }
    }
    return matrix;
  });
  // Taking out a constant keeps its rounding out of the higher modes.
  Complex sum = degree == 0 ? values[0] : 0;
  for (int j = 1; j < n; ++j) sum += modes[degree * n + j] * (values[j] - values[0]);
  return sum;
}

std::vector<double> Basis::interpolation_to(const Basis& other) const {
  std::vector<double> matrix(static_cast<std::size_t>(other.size()) * size());
  std::vector<double> factors(size());
  for (int i = 0; i < other.size(); ++i) {
    lagrange(other.node(i), factors);
    for (int j = 0; j < size(); ++j) matrix[j * other.size() + i] = factors[j];
  }
  return matrix;
}

const std::vector<double>& Basis::refinement(int size) const {
  return refinements_.at(size).get([&] { return interpolation_to(get(ends_, size)); });
}

}  // namespace kerf::bem
