#include "bem/curves/orthogonal_modes.hpp"

#include <cmath>
#include <mutex>
#include <optional>

namespace kerf::bem {

const OrthogonalModes& OrthogonalModes::of(const Basis& basis) {
  struct Slot {
    std::once_flag once;
    std::optional<OrthogonalModes> modes;
  };
  static std::array<std::array<Slot, n_degrees + 1>, 9> slots;
  Slot& slot = slots.at(3 * (basis.ends()[0] + 1) + basis.ends()[1] + 1).at(basis.size());
  std::call_once(slot.once, [&] { slot.modes.emplace(basis); });
  return slot.modes.value();  // NOLINT(bugprone-unchecked-optional-access): set just above.
}

OrthogonalModes::OrthogonalModes(const Basis& basis) : basis_(&basis) {
  const int n = basis.size();
  const double alpha = basis.ends()[1] / 2.0;
  const double beta = basis.ends()[0] / 2.0;
  double mass = 0;
  for (int j = 0; j < n; ++j) mass += basis.gauss_weight(j);
  table_.assign(std::size_t{n_degrees} * n, 1 / std::sqrt(mass));
  // Jacobi's recurrence, s p(k) = above p(k + 1) + center p(k) + below p(k - 1).
  double below = 0;
  for (int k = 0; k + 1 < n_degrees; ++k) {
    const double sum = 2 * k + alpha + beta;
    const double center = (beta - alpha) / (sum + 2) * (k == 0 ? 1 : (alpha + beta) / sum);
    const double above = 2 / (sum + 2) *
                         std::sqrt((k + 1 + alpha) * (k + 1 + beta) / (sum + 3) *
                                   (k == 0 ? 1 : (k + 1) * (k + 1 + alpha + beta) / (sum + 1)));
    for (int j = 0; j < n; ++j) {
      const double earlier = k == 0 ? 0 : table_[(k - 1) * n + j];
      table_[(k + 1) * n + j] =
          ((basis.node(j) - center) * table_[k * n + j] - below * earlier) / above;
    }
    below = above;
  }
}

Complex OrthogonalModes::coefficient(std::span<const Complex> values, int degree) const {
  const int n = basis_->size();
  // Taking out a constant keeps its rounding out of the higher modes.
  const Complex base = degree == 0 ? 0 : values[0];
  Complex sum = 0;
  for (int j = 0; j < n; ++j)
    sum += basis_->gauss_weight(j) * table_[degree * n + j] * (values[j] - base);
  return sum;
}

void OrthogonalModes::add(int degree, Complex amount, std::span<Complex> values) const {
  const int n = basis_->size();
  for (int j = 0; j < n; ++j) values[j] += table_[degree * n + j] * amount;
}

}  // namespace kerf::bem
