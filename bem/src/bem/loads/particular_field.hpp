#pragma once

#include "bem/structure/structure.hpp"

namespace kerf::bem {

/// A field in one region that is known before the solve. The layers on the region's curves and its
/// constant make up the rest of the solution.
class ParticularField {
 public:
  virtual ~ParticularField() = default;

  /// w, or t across the target's normal.
  [[nodiscard]] virtual Complex at(const Target& target, Quantity quantity) const = 0;
};

/// A uniform stress or flux, as at infinity. Its w is 0 at the region's centre.
class UniformField final : public ParticularField {
 public:
  UniformField(const Region& region, Gradient gradient)
      : physics_(region.physics), center_{region.center}, gradient_(gradient) {}

  [[nodiscard]] Complex at(const Target& target, Quantity quantity) const override {
    return quantity == Quantity::value ? physics_->slope(gradient_, target.place - center_)
                                       : physics_->load(gradient_, target.normal);
  }

 private:
  std::shared_ptr<const Physics> physics_;
  Place center_;
  Gradient gradient_;
};

}  // namespace kerf::bem
