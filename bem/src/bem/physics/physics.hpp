#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bem/kernels/kernel.hpp"
#include "bem/kernels/multipole.hpp"
#include "bem/kernels/vector_kernels.hpp"
#include "bem/physics/gradient.hpp"
#include "bem/physics/wedge.hpp"

namespace kerf::bem {

class KernelSplit;

/// The words in which messages speak of a physics.
struct Vocabulary {
  std::string_view value;
  std::string_view gradient;
  std::string_view peak;
  /// What to put in place of a held edge, whose ends are singular.
  std::string_view softer_support;
};

/// What all the materials of a physics have in common.
struct PhysicsTraits {
  int n_components;
  /// The motions without strain: a translation for each component, and then the rotation, if any.
  int n_rigid_modes;
  /// Whether the peak on a boundary is that of t, which a load prescribes.
  bool peak_is_load;
  /// Whether a probe reports the gradient of u. Otherwise it reports that of w.
  bool reports_gradient_of_u;
  /// Whether the mean of u on a boundary, and its constant at infinity, are results.
  bool reports_level;
  bool has_t_stress;
  /// Whether a crack has an opening, so that its faces could pass through each other.
  bool has_opening;
  Vocabulary words;
};

/// The loads on a body that nothing holds, where they do not cancel.
struct Imbalance {
  Complex force;
  double moment;
  /// The point about which the moment is taken.
  Complex center;
};

/// A differential equation with the constants of one material. It is immutable, and it is all that
/// the solver knows of either.
class Physics {
 public:
  Physics(const Physics&) = delete;
  Physics& operator=(const Physics&) = delete;
  virtual ~Physics() = default;

  [[nodiscard]] const PhysicsTraits& traits() const { return *traits_; }
  [[nodiscard]] int n_components() const { return traits_->n_components; }
  /// w over u.
  [[nodiscard]] double stiffness() const { return stiffness_; }
  /// Numbers that tell this material from every other of its physics.
  [[nodiscard]] virtual std::vector<double> constants() const = 0;

  friend bool operator==(const Physics& a, const Physics& b) {
    return &a == &b || (a.traits_ == b.traits_ && a.constants() == b.constants());
  }

  // The fundamental solution.

  [[nodiscard]] virtual const KernelSplit& kernel() const = 0;
  /// It points to this object. `accuracy` is relative.
  [[nodiscard]] virtual std::unique_ptr<KernelIntegrator> make_integrator(
      double accuracy, InstructionSet instructions) const = 0;
  [[nodiscard]] virtual const Multipole& multipole() const = 0;
  /// The factor of ln r in the w of a point load.
  [[nodiscard]] virtual Complex logarithm_factor(Complex force) const = 0;
  /// t across a normal, from a point dislocation at which w steps. r is source - target.
  [[nodiscard]] virtual Complex dislocation_load(Complex step, Complex r, Complex normal) const = 0;

  // The constitutive law.

  /// The change of w along a vector.
  [[nodiscard]] virtual Complex slope(const Gradient& gradient, Complex along) const = 0;
  /// t across a normal.
  [[nodiscard]] virtual Complex load(const Gradient& gradient, Complex normal) const = 0;
  /// The gradient on a boundary, from dw/ds and t there.
  [[nodiscard]] virtual Gradient on_boundary(Complex tangent, Complex slope,
                                             Complex load) const = 0;
  /// The gradient, less its rotation, from the loads across the normals x and y.
  [[nodiscard]] virtual Gradient from_loads(std::array<Complex, 2> loads) const = 0;
  /// The density of a layer whose Re phi is the Im phi of this one, which gives the rotation.
  [[nodiscard]] virtual Complex conjugate_density(Complex density) const = 0;
  /// What the peak on a boundary with this tangent is taken of.
  [[nodiscard]] virtual double peak_quantity(const Gradient& gradient, Complex tangent) const = 0;

  // Corners.

  /// The smallest real part of an exponent lambda > 0 for which a field r^lambda meets both sides'
  /// conditions (Williams' problem), at most max_exponent. A free rigid rotation does not count.
  [[nodiscard]] virtual double wedge_exponent(double angle, const WedgeSides& sides) const = 0;
  /// The same, but at most 1, for parts of this physics that are bonded to each other in
  /// counter-clockwise order. Without sides the last is bonded to the first.
  [[nodiscard]] virtual double bonded_exponent(std::span<const WedgePart> parts,
                                               const std::optional<WedgeSides>& sides) const = 0;
  /// For loads on two free sides that no uniform gradient meets to within `allowance`. Empty if the
  /// gradient at the apex is then infinite.
  [[nodiscard]] virtual std::optional<SidePeaks> peaks_under_mismatch(
      const std::array<SideLoad, 2>& sides, double angle, bool is_straight,
      double allowance) const = 0;

  // Cracks.

  /// K, where w jumps by `jump` sqrt(r / 2 pi) at a distance r behind a tip, from right to left of
  /// the tangent. `sign` is 1 if the tangent points ahead of the tip, and -1 if not.
  [[nodiscard]] virtual Complex intensity(Complex jump, Complex tangent, double sign) const = 0;
  [[nodiscard]] virtual double energy_release_rate(Complex intensity) const = 0;
  /// Such a jump as it is reported, for a walk along `sign` times the tangent.
  [[nodiscard]] virtual Complex reported_jump(Complex jump, Complex tangent, double sign) const = 0;

  // Messages.

  /// The error for a free body, which `body` names.
  [[nodiscard]] virtual std::string describe(const std::string& body,
                                             const Imbalance& imbalance) const = 0;
  /// The warning, if one is due, for a resultant that only infinity holds.
  [[nodiscard]] virtual std::optional<std::string> describe_remote(Complex resultant) const = 0;

 protected:
  /// The traits must outlive it. Their address tells one physics from another.
  Physics(const PhysicsTraits& traits, double stiffness)
      : traits_(&traits), stiffness_(stiffness) {}

 private:
  const PhysicsTraits* traits_;
  double stiffness_;
};

/// Returns a material constant. Throws InputError, with its name, unless it is finite and above 0.
double require_positive(const std::string& name, double value);

}  // namespace kerf::bem
