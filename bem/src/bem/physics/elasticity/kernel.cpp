#include "bem/physics/elasticity/kernel.hpp"

#include "bem/kernels/highway_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bem/physics/elasticity/kernel.cpp"
#include <hwy/foreach_target.h>  // Must come before the header below.

#include "bem/kernels/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace kerf::bem::HWY_NAMESPACE {

template <Quantity quantity>
HWY_INLINE Lanes apply_kelvin(const Terms& terms, SingularParts parts, Lanes normal) {
  const Lanes a = broadcast(terms.a);
  const Lanes b = broadcast(terms.b);
  const Lanes c = broadcast(terms.c);
  if constexpr (quantity == Quantity::value) {
    return add_product(add_product(product(a, parts.x), b, conjugate(parts.x)), c,
                       conjugate(parts.y));
  } else {
    const Real phi = real_product(a, parts.x);
    const Real mean = hn::Add(phi, phi);
    const Lanes deviator = product(add_product(product(b, parts.x), c, parts.y), normal);
    return {hn::MulSub(mean, normal.re, deviator.re), hn::MulAdd(mean, normal.im, deviator.im)};
  }
}

struct KelvinForm {
  static constexpr int n_components = 2;

  template <Quantity quantity>
  static HWY_INLINE void store(const PointSource& source, SingularParts parts, Lanes normal,
                               double* HWY_RESTRICT out, std::ptrdiff_t stride) {
    const Lanes first = apply_kelvin<quantity>(source.terms[0], parts, normal);
    const Lanes second = apply_kelvin<quantity>(source.terms[1], parts, normal);
    hn::StoreInterleaved2(first.re, first.im, Tag(), out);
    hn::StoreInterleaved2(second.re, second.im, Tag(), out + stride);
  }
};

void tabulate_kelvin(const KernelKind& kind, std::span<const PointSource> sources,
                     const TargetArrays& targets, double* out) {
  tabulate_form<KelvinForm>(kind, sources, targets, out);
}

}  // namespace kerf::bem::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kerf::bem {

Terms KelvinKernel::terms(Layer layer, Quantity quantity, Complex density, Complex normal) const {
  const Complex e = density / (2 * pi * (1 + kappa_));
  const Complex e_conj = std::conj(e);
  const bool value = quantity == Quantity::value;
  if (layer == Layer::force) {
    return value ? Terms{-2 * kappa_ * e, 0, e_conj} : Terms{e, -kappa_ * e_conj, -e};
  }
  if (layer == Layer::dislocation) return {-imaginary * e, imaginary * e_conj, imaginary * e};
  const Complex turned = e * normal;
  const double opening = 2 * dot(e, normal);
  return value ? Terms{kappa_ * turned, opening, std::conj(turned)}
               : Terms{turned, -opening, -2.0 * turned};
}

void KelvinKernel::tabulate(InstructionSet instructions, const KernelKind& kind,
                            std::span<const PointSource> sources, const TargetArrays& targets,
                            double* out) const {
  KERF_BUILD_FOR(instructions, tabulate_kelvin)(kind, sources, targets, out);
}

void KelvinKernel::combine(Quantity quantity, std::span<const PointSource> sources,
                           NodeWeights weights, Complex normal, double* out,
                           std::ptrdiff_t stride) const {
  for (int j = 0; j < count_of(sources); ++j) {
    for (const Terms& terms : sources[j].terms) {
      const Complex entry = apply(terms, quantity, weights.x[j], weights.y[j], normal);
      out[0] = entry.real();
      out[1] = entry.imag();
      out += stride;
    }
  }
}

PreciseTerms KelvinKernel::precise_terms(Layer layer, Quantity quantity,
                                         const PreciseComplex& density,
                                         const PreciseComplex& normal) const {
  const Precise kappa = kappa_;
  const PreciseComplex e = density * (1 / (2 * precise_pi * (1 + kappa)));
  // Those of terms(), but that w holds the conjugate of psi.
  const bool value = quantity == Quantity::value;
  if (layer == Layer::force) {
    return value ? PreciseTerms{-2 * kappa * e, {}, e} : PreciseTerms{e, -kappa * std::conj(e), -e};
  }
  const PreciseComplex turned = e * normal;
  const Precise opening = 2 * (e.real() * normal.real() + e.imag() * normal.imag());
  return value ? PreciseTerms{kappa * turned, opening, turned}
               : PreciseTerms{turned, -opening, -(turned + turned)};
}

PreciseComplex KelvinKernel::precise_field(Quantity quantity, const PreciseSums& sums,
                                           const PreciseComplex& normal) const {
  if (quantity == Quantity::value) return sums.phi + std::conj(sums.psi);
  return 2 * sums.phi.real() * normal - std::conj(sums.psi * normal);
}

}  // namespace kerf::bem
#endif
