#pragma once

// How many digits each result of one solution deserves.

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <vector>

#include <kerf/bem/results.hpp>

#include "io/plane.hpp"
#include "io/table.hpp"

namespace kerf::io {

/// Lengths and positions are shown to this share of the curve's length, since they are input.
constexpr double length_accuracy = 1e-6;

inline double size_of(double value) {
  return std::abs(value);
}

inline double size_of(Vector vector) {
  return std::hypot(vector.x, vector.y);
}

inline double size_of(const Stress& stress) {
  return std::max({std::abs(stress.xx), std::abs(stress.yy), std::abs(stress.xy)});
}

template <class T>
double size_of(const std::optional<T>& value) {
  return value ? size_of(*value) : 0;
}

inline double size_of(const Peak& peak) {
  return size_of(peak.value);
}

/// The largest size of a member or a function of the items.
template <class Item, class Quantity>
double largest(const std::vector<Item>& items, const Quantity& quantity) {
  double result = 0;
  for (const Item& item : items) result = std::max(result, size_of(std::invoke(quantity, item)));
  return result;
}

class Precision {
 public:
  Precision() = default;

  template <class S, class Crack, class Boundary>
  Precision(const S& solution, const std::vector<Crack>& cracks,
            const std::vector<Boundary>& boundaries)
      : accuracy_(std::max(solution.options().tolerance, solution.error_estimate())) {
    std::vector<double> lengths;
    lengths.reserve(cracks.size() + boundaries.size());
    for (const Crack& crack : cracks) lengths.push_back(crack.length);
    for (const Boundary& boundary : boundaries) lengths.push_back(boundary.length);
    if (lengths.empty()) return;
    shortest_ = std::ranges::min(lengths);
    longest_ = std::ranges::max(lengths);
  }

  /// The relative error of the solution, or the tolerance if that is larger.
  [[nodiscard]] double accuracy() const { return accuracy_; }

  /// Of the cracks and boundary groups.
  /// @{
  [[nodiscard]] double shortest() const { return shortest_; }
  [[nodiscard]] double longest() const { return longest_; }
  /// @}

  /// For a quantity that reaches `size`, where the loads could have made it `natural`. If it is
  /// far below that it is noise, and is judged against the natural size.
  [[nodiscard]] Digits digits(double size, double natural) const {
    return {size > std::min(accuracy_, largest_noise) * natural ? size : natural, accuracy_};
  }

  /// For a value with an error estimate of its own.
  [[nodiscard]] Digits at(double scale, double error_estimate) const {
    return {scale, std::max(accuracy_, error_estimate)};
  }

  /// For T and derivatives on the boundary.
  [[nodiscard]] Digits derivative(double scale, double error_estimate = 0) const {
    return {scale, std::max(derivative_allowance * accuracy_, error_estimate)};
  }

  [[nodiscard]] Digits position() const { return {shortest_, length_accuracy}; }

 private:
  /// T and derivatives on the boundary may miss the tolerance by this factor.
  static constexpr double derivative_allowance = 100;
  /// However loose the tolerance, a larger share of its natural size is a value and not noise.
  static constexpr double largest_noise = 1e-6;

  double accuracy_ = 0;
  double shortest_ = 1;
  double longest_ = 1;
};

}  // namespace kerf::io
