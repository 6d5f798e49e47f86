#pragma once

#include <kerf/bem/problem.hpp>

#include "bem/kernels/goursat_series.hpp"
#include "bem/physics/elasticity/kernel.hpp"
#include "bem/physics/physics.hpp"

namespace kerf::bem {

Gradient to_gradient(Stress stress);
Stress to_stress(const Gradient& gradient);

/// Isotropic linear elasticity in the plane, with w = 2 mu u and the traction as t. A Gradient
/// holds Muskhelishvili's Phi and conj(z) Phi' + Psi.
class Elasticity final : public Physics {
 public:
  /// Throws InputError for a material that cannot exist.
  explicit Elasticity(ElasticMaterial material);

  /// Kolosov's constant: 3 - 4 nu in plane strain, and (3 - nu) / (1 + nu) in plane stress.
  [[nodiscard]] double kappa() const { return kernel_.kappa(); }

  [[nodiscard]] std::vector<double> constants() const override;
  [[nodiscard]] const KernelSplit& kernel() const override { return kernel_; }
  [[nodiscard]] std::unique_ptr<KernelIntegrator> make_integrator(
      double accuracy, InstructionSet instructions) const override;
  [[nodiscard]] const Multipole& multipole() const override;
  [[nodiscard]] Complex logarithm_factor(Complex force) const override;
  [[nodiscard]] Complex dislocation_load(Complex step, Complex r, Complex normal) const override;
  [[nodiscard]] Complex slope(const Gradient& gradient, Complex along) const override;
  [[nodiscard]] Complex load(const Gradient& gradient, Complex normal) const override;
  [[nodiscard]] Gradient on_boundary(Complex tangent, Complex slope, Complex load) const override;
  [[nodiscard]] Gradient from_loads(std::array<Complex, 2> loads) const override;
  [[nodiscard]] Complex conjugate_density(Complex density) const override;
  [[nodiscard]] double peak_quantity(const Gradient& gradient, Complex tangent) const override;
  [[nodiscard]] double wedge_exponent(double angle, const WedgeSides& sides) const override;
  [[nodiscard]] double bonded_exponent(std::span<const WedgePart> parts,
                                       const std::optional<WedgeSides>& sides) const override;
  [[nodiscard]] std::optional<SidePeaks> peaks_under_mismatch(const std::array<SideLoad, 2>& sides,
                                                              double angle, bool is_straight,
                                                              double allowance) const override;
  [[nodiscard]] Complex intensity(Complex jump, Complex tangent, double sign) const override;
  [[nodiscard]] double energy_release_rate(Complex intensity) const override;
  [[nodiscard]] Complex reported_jump(Complex jump, Complex tangent, double sign) const override;
  [[nodiscard]] std::string describe(const std::string& body,
                                     const Imbalance& imbalance) const override;
  [[nodiscard]] std::optional<std::string> describe_remote(Complex resultant) const override;

 private:
  /// w = kappa phi - (z - c) conj(phi') - conj(psi).
  class KolosovSeries final : public GoursatSeries {
   public:
    explicit KolosovSeries(const KelvinKernel& kernel)
        : GoursatSeries(kernel), kappa_(kernel.kappa()) {}
    [[nodiscard]] Complex field(const GoursatValues& at, Quantity quantity,
                                Complex normal) const override;

   private:
    double kappa_;
  };

  KelvinKernel kernel_;
  KolosovSeries series_{kernel_};
};

}  // namespace kerf::bem
