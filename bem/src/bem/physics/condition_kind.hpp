#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "bem/base/numbers.hpp"

namespace kerf::bem {

/// A kind of boundary condition. Each physics lists its own.
struct ConditionKind {
  enum class Role {
    load,      ///< The datum is t.
    hold,      ///< The datum is u.
    spring,    ///< t = coefficient (datum - u).
    floating,  ///< u is one unknown on the whole group, and the datum is the integral of t.
    crack,     ///< The curve is a crack, and the datum is t on its faces.
    friction,  ///< The coefficient is Coulomb's. There is no datum.
  };

  /// As in a problem file.
  std::string_view name;
  Role role;
  /// The components in which u is not free.
  std::array<bool, 2> holds = {};
  /// Whether component 0 lies along the normal. Otherwise it lies along x.
  bool is_along_normal = false;
  /// Whether an open curve can take it, and so become a thin electrode.
  bool makes_electrode = false;
  /// Kinds that may share an edge with it. It is enough that one of two names the other.
  std::array<std::string_view, 3> companions = {};
  /// The datum, from the two numbers that the user gives and the normal out of the domain.
  Complex (*datum)(double first, double second, Complex normal) =
      [](double first, double second, Complex /*normal*/) { return Complex(first, second); };
};

/// Whether one edge can take both conditions.
inline bool are_compatible(const ConditionKind& a, const ConditionKind& b) {
  return std::ranges::count(a.companions, b.name) + std::ranges::count(b.companions, a.name) > 0;
}

}  // namespace kerf::bem
