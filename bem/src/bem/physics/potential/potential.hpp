#pragma once

#include <kerf/bem/problem.hpp>

#include "bem/kernels/goursat_series.hpp"
#include "bem/physics/physics.hpp"
#include "bem/physics/potential/kernel.hpp"

namespace kerf::bem {

/// div(k grad u) = 0, with w = k u and t = k du/dn.
class Potential final : public Physics {
 public:
  /// Throws InputError for a material that cannot exist.
  explicit Potential(Conductor material);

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
  /// w = Re phi.
  class HarmonicSeries final : public GoursatSeries {
   public:
    using GoursatSeries::GoursatSeries;
    [[nodiscard]] Complex field(const GoursatValues& at, Quantity quantity,
                                Complex normal) const override;
  };

  LaplaceKernel kernel_;
  HarmonicSeries series_{kernel_};
};

}  // namespace kerf::bem
