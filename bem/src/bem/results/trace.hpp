#pragma once

#include <vector>

#include "bem/space/densities.hpp"

namespace kerf::bem {

/// The fields on one element, from its own densities.
class Trace {
 public:
  Trace(const Densities& densities, int element)
      : densities_(&densities),
        element_(element),
        slopes_(panel().basis().differentiate(densities.on(element, Layer::jump))) {}

  /// With the element's region on its left.
  [[nodiscard]] Complex tangent(double s) const { return sign() * unit(panel().derivative(s)); }
  /// dw/ds along the tangent. Not for a crack's tip panel.
  [[nodiscard]] Complex slope(double s) const {
    return sign() / modulus(panel().derivative(s)) * panel().basis().interpolate(slopes_, s);
  }
  [[nodiscard]] Complex load(double s) const { return densities_->at(element_, Layer::force, s); }
  /// For a wall.
  [[nodiscard]] Gradient gradient(double s) const {
    return physics().on_boundary(tangent(s), slope(s), load(s));
  }
  /// What a boundary's peak is taken of: the hoop stress, or the flux density.
  [[nodiscard]] double peak_quantity(double s) const {
    return physics().traits().peak_is_load ? load(s).real()
                                           : physics().peak_quantity(gradient(s), tangent(s));
  }

 private:
  [[nodiscard]] const Panel& panel() const { return densities_->mesh->panel_of(element_); }
  [[nodiscard]] double sign() const { return densities_->face_of(element_).sign; }
  [[nodiscard]] const Physics& physics() const {
    return densities_->structure().physics_of(densities_->mesh->elements[element_].face);
  }

  const Densities* densities_;
  int element_;
  std::vector<Complex> slopes_;
};

}  // namespace kerf::bem
