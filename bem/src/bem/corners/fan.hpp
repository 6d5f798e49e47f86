#pragma once

#include <Eigen/Core>
#include <memory>
#include <span>
#include <vector>

#include "bem/corners/core.hpp"
#include "bem/operator/system.hpp"

namespace kerf::bem {

/// A face that runs straight out from the origin.
struct Ray {
  std::shared_ptr<const Physics> physics;
  /// The first ray that looks into the same region.
  int region;
  FaceKind kind;
  Complex direction;
  /// As Face::sign, for a tangent along the direction.
  double sign;
};

/// What a vertex looks like from close by: straight arms whose laws have no data and no springs. It
/// has no length, and so is the same on every level.
///
/// Each component on each ray is a channel, with one equation and one unknown at each distance.
/// The densities have twice as many channels: t on all the rays, and then w. A vector holds one
/// channel after another, with the nodes in order of their distance.
struct Fan {
  std::vector<Ray> rays;
  /// The densities at one distance that each unknown there gives. The columns are orthogonal.
  Eigen::MatrixXd law;
  /// Each column moves the material between two walls by a constant w, which no equation feels.
  Eigen::MatrixXd translations;

  [[nodiscard]] int n_components() const { return rays[0].physics->n_components(); }
  [[nodiscard]] int n_channels() const { return count_of(rays) * n_components(); }
  [[nodiscard]] int channel(int ray, int component) const {
    return ray * n_components() + component;
  }
  [[nodiscard]] int channel(Layer layer, int ray, int component) const {
    return (layer == Layer::jump ? n_channels() : 0) + channel(ray, component);
  }
  /// Whether the two differ by no more than the rounding of their directions.
  [[nodiscard]] bool is_like(const Fan& other) const;
};

/// It has a ray for each arm of the core.
[[nodiscard]] Fan fan_of(const System& system, const Core& core);

/// The equations of a fan as a matrix on its densities. Every ray has the same panels, one for each
/// order given: the last is [1, 4], and each before it a quarter as far out, but the first starts
/// at the origin. A crack's equation is that for t, unscaled.
[[nodiscard]] Eigen::MatrixXd equations_of(const Fan& fan, std::span<const int> orders);

}  // namespace kerf::bem
