#include "bem/physics/potential/kernel.hpp"

#include "bem/kernels/highway_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bem/physics/potential/kernel.cpp"
#include <hwy/foreach_target.h>  // Must come before the header below.

#include "bem/kernels/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace kerf::bem::HWY_NAMESPACE {

struct LaplaceForm {
  static constexpr int n_components = 1;

  template <Quantity quantity>
  static HWY_INLINE void store(const PointSource& source, SingularParts parts, Lanes normal,
                               double* HWY_RESTRICT out, std::ptrdiff_t /*stride*/) {
    const Lanes x = quantity == Quantity::value ? parts.x : product(parts.x, normal);
    hn::StoreU(real_product(broadcast(source.terms[0].a), x), Tag(), out);
  }
};

void tabulate_laplace(const KernelKind& kind, std::span<const PointSource> sources,
                      const TargetArrays& targets, double* out) {
  tabulate_form<LaplaceForm>(kind, sources, targets, out);
}

}  // namespace kerf::bem::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kerf::bem {

Terms LaplaceKernel::terms(Layer layer, Quantity quantity, Complex density, Complex normal) const {
  const double strength = density.real() / (2 * pi);
  if (layer == Layer::jump) return {strength * normal, 0, 0};
  if (layer == Layer::dislocation) return {-strength * imaginary, 0, 0};
  return {quantity == Quantity::value ? -strength : strength, 0, 0};
}

void LaplaceKernel::tabulate(InstructionSet instructions, const KernelKind& kind,
                             std::span<const PointSource> sources, const TargetArrays& targets,
                             double* out) const {
  KERF_BUILD_FOR(instructions, tabulate_laplace)(kind, sources, targets, out);
}

void LaplaceKernel::combine(Quantity quantity, std::span<const PointSource> sources,
                            NodeWeights weights, Complex normal, double* out,
                            std::ptrdiff_t stride) const {
  for (int j = 0; j < count_of(sources); ++j, out += stride) {
    *out = apply(sources[j].terms[0], quantity, weights.x[j], normal).real();
  }
}

PreciseTerms LaplaceKernel::precise_terms(Layer layer, Quantity quantity,
                                          const PreciseComplex& density,
                                          const PreciseComplex& normal) const {
  const Precise strength = density.real() / (2 * precise_pi);
  if (layer == Layer::jump) return {strength * normal};
  return {quantity == Quantity::value ? -strength : strength};
}

PreciseComplex LaplaceKernel::precise_field(Quantity quantity, const PreciseSums& sums,
                                            const PreciseComplex& normal) const {
  return (quantity == Quantity::value ? sums.phi : sums.phi * normal).real();
}

}  // namespace kerf::bem
#endif
