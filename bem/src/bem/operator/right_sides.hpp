#pragma once

#include <Eigen/Core>
#include <memory>
#include <span>

#include "bem/loads/loading.hpp"
#include "bem/operator/system.hpp"

namespace kerf::bem {

/// What load cases put into a System, with a column for each. The right side of its matrix is
/// `local` - K `data`.
struct RightSides {
  /// The prescribed part of w and t.
  Eigen::MatrixXd data;
  /// known - L data.
  Eigen::MatrixXd local;

  /// Whether a layer of an element has a prescribed part that is not 0.
  [[nodiscard]] bool has_data(const System& system, int element, Layer layer) const {
    const auto [first, count] = system.unknowns.densities_of(layer, element);
    return data.cols() > 0 && !data.middleRows(first, count).isZero(0);
  }
  /// Whether it has one in a layer that it carries.
  [[nodiscard]] bool has_data(const System& system, int element) const;
};

RightSides right_sides_of(const System& system,
                          std::span<const std::shared_ptr<const Loading>> loadings);

}  // namespace kerf::bem
