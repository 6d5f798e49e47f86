#pragma once

#include <array>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include <kerf/quadrature/gauss.hpp>
#include <kerf/quadrature/panel_rule.hpp>

#include "bem/base/numbers.hpp"

namespace kerf::bem {

/// Twice the exponent of a density at the start and the end of a panel: 1 at a crack tip, -1 at an
/// electrode's edge, and otherwise 0.
using Ends = std::array<int, 2>;

constexpr int max_rule_size = 96;

/// Polynomials held by their values at the Gauss nodes of a panel's weight.
class Basis {
 public:
  /// The shared basis, built on first use. Safe to call from several threads.
  static const Basis& get(Ends ends, int size);

  Basis(Ends ends, int size);

  [[nodiscard]] Ends ends() const { return ends_; }
  [[nodiscard]] int size() const { return count_of(gauss_.nodes); }
  [[nodiscard]] double node(int j) const { return gauss_.nodes[j]; }
  [[nodiscard]] double gauss_weight(int j) const { return gauss_.weights[j]; }
  /// The weight function at s.
  [[nodiscard]] double weight(double s) const;
  [[nodiscard]] const quadrature::PanelRule<>& rule() const;

  [[nodiscard]] Complex interpolate(std::span<const Complex> values, double s) const;
  /// The derivative's values at the nodes.
  [[nodiscard]] std::vector<Complex> differentiate(std::span<const Complex> values) const;
  /// The coefficient of the Legendre polynomial of this degree.
  [[nodiscard]] Complex mode(std::span<const Complex> values, int degree) const;

  /// The column-major matrix that takes values here to values at the nodes of get(ends(), size).
  [[nodiscard]] const std::vector<double>& refinement(int size) const;
  /// The matrix that takes values here to values at another basis's nodes.
  [[nodiscard]] std::vector<double> interpolation_to(const Basis& other) const;

 private:
  template <class T>
  struct Lazy {
    std::once_flag once;
    std::optional<T> value;

    template <class Make>
    const T& get(Make make) {
      std::call_once(once, [&] { value.emplace(make()); });
      return *value;
    }
  };

  void lagrange(double s, std::span<double> out) const;

  Ends ends_;
  quadrature::GaussRule<> gauss_;
  std::vector<double> barycentric_;
  mutable Lazy<quadrature::PanelRule<>> rule_;
  mutable Lazy<std::vector<double>> modes_;
  mutable std::array<Lazy<std::vector<double>>, max_rule_size + 1> refinements_;
};

}  // namespace kerf::bem
