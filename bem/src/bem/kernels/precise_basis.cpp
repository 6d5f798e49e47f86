#include "bem/kernels/precise_basis.hpp"

#include <map>
#include <mutex>
#include <tuple>

#include <kerf/quadrature/any_precision.hpp>

#include "bem/base/wide.hpp"

template class kerf::quadrature::PanelRule<kerf::bem::Precise>;

namespace kerf::bem {
namespace {

quadrature::JacobiWeight<Precise> weight_of(Ends ends) {
  return {ends[1] / 2.0, ends[0] / 2.0};
}

/// make(keys...), which is kept for good. Each `Make` has a store of its own.
template <class Make, class... Keys>
const auto& kept(const Make& make, Keys... keys) {
  static std::mutex mutex;
  static std::map<std::tuple<Keys...>, decltype(make())> store;
  const std::scoped_lock lock(mutex);
  const auto found = store.find({keys...});
  return (found != store.end() ? found : store.emplace(std::tuple(keys...), make()).first)->second;
}

/// The Lagrange polynomials of some nodes, in a row for each point.
KERF_WIDE std::vector<Precise> lagrange_matrix(const std::vector<Precise>& nodes,
                                               const std::vector<Precise>& points) {
  const int n = count_of(nodes);
  std::vector<Precise> scales(n, 1);
  for (int j = 0; j < n; ++j) {
    for (int k = 0; k < n; ++k) scales[j] *= k == j ? 1 : nodes[j] - nodes[k];
  }
  std::vector<Precise> matrix(points.size() * n);
  for (int i = 0; i < count_of(points); ++i) {
    // The products over the nodes before j, and then over those after it.
    Precise product = 1;
    for (int j = 0; j < n; ++j) {
      matrix[i * n + j] = product / scales[j];
      product *= points[i] - nodes[j];
    }
    product = 1;
    for (int j = n - 1; j >= 0; --j) {
      matrix[i * n + j] *= product;
      product *= points[i] - nodes[j];
    }
  }
  return matrix;
}

KERF_WIDE void multiply_rows(const Precise* matrix, std::span<const PreciseComplex> values,
                             std::span<PreciseComplex> out) {
  for (PreciseComplex& sum : out) {
    for (const PreciseComplex& value : values) sum += value * *matrix++;
  }
}

}  // namespace

const quadrature::GaussRule<Precise>& precise_gauss(Ends ends, int size) {
  return kept([&] { return quadrature::gauss_jacobi(size, weight_of(ends)); }, ends, size);
}

const quadrature::PanelRule<Precise>& precise_rule(Ends ends, int size) {
  return kept([&] { return quadrature::PanelRule<Precise>(size, weight_of(ends)); }, ends, size);
}

std::vector<PreciseComplex> resampled(Ends ends, std::span<const PreciseComplex> values, int size) {
  const int n = count_of(values);
  const auto make = [&] {
    return lagrange_matrix(precise_gauss(ends, n).nodes, precise_gauss(ends, size).nodes);
  };
  std::vector<PreciseComplex> result(size);
  multiply_rows(kept(make, ends, n, size).data(), values, result);
  return result;
}

}  // namespace kerf::bem
