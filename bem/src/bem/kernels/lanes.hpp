// The loop over sources and targets that the vector kernels share. Highway reads this file once
// for each instruction set, hence the guard that toggles.
#if defined(KERF_BEM_KERNELS_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef KERF_BEM_KERNELS_LANES
#undef KERF_BEM_KERNELS_LANES
#else
#define KERF_BEM_KERNELS_LANES
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "bem/kernels/kernel_split.hpp"

HWY_BEFORE_NAMESPACE();
namespace kerf::bem::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, vector_width>;
using Real = hn::Vec<Tag>;

/// A complex number for each of several targets.
struct Lanes {
  Real re;
  Real im;
};

HWY_INLINE Lanes broadcast(Complex z) {
  return {hn::Set(Tag(), z.real()), hn::Set(Tag(), z.imag())};
}
HWY_INLINE Lanes conjugate(Lanes z) {
  return {z.re, hn::Neg(z.im)};
}
HWY_INLINE Real real_product(Lanes a, Lanes b) {
  return hn::MulSub(a.re, b.re, hn::Mul(a.im, b.im));
}
HWY_INLINE Lanes product(Lanes a, Lanes b) {
  return {real_product(a, b), hn::MulAdd(a.re, b.im, hn::Mul(a.im, b.re))};
}
HWY_INLINE Lanes add_product(Lanes sum, Lanes a, Lanes b) {
  return {hn::MulAdd(a.re, b.re, hn::NegMulAdd(a.im, b.im, sum.re)),
          hn::MulAdd(a.re, b.im, hn::MulAdd(a.im, b.re, sum.im))};
}

/// X and Y, as Terms defines them.
struct SingularParts {
  Lanes x;
  Lanes y;
};

template <int singularity>
HWY_INLINE SingularParts singular_parts(Lanes r, Real log_scale) {
  const Tag tag;
  const Real squared = hn::MulAdd(r.re, r.re, hn::Mul(r.im, r.im));
  const Real scale = hn::Div(hn::Set(tag, 1), squared);
  const Lanes reciprocal{hn::Mul(r.re, scale), hn::Neg(hn::Mul(r.im, scale))};
  const Lanes ratio = product(conjugate(r), reciprocal);
  if constexpr (singularity == 0) {
    const Real logarithm = hn::Log(tag, hn::Mul(squared, log_scale));
    return {{hn::Mul(hn::Set(tag, 0.5), logarithm), hn::Zero(tag)}, ratio};
  } else {
    const Lanes x = singularity == 1 ? reciprocal : product(reciprocal, reciprocal);
    return {x, product(x, ratio)};
  }
}

template <class Form, Quantity quantity, int singularity>
void tabulate_kind(double reference_length, std::span<const PointSource> sources,
                   const TargetArrays& targets, double* HWY_RESTRICT out) {
  const Tag tag;
  const auto width = static_cast<std::ptrdiff_t>(hn::Lanes(tag));
  const std::ptrdiff_t n_rows = std::ptrdiff_t{targets.size} * Form::n_components;
  const Real log_scale = hn::Set(tag, 1 / (reference_length * reference_length));
  for (const PointSource& source : sources) {
    const Lanes position = broadcast(source.position);
    for (std::ptrdiff_t i = 0; i < targets.size; i += width) {
      const Lanes r{hn::Sub(position.re, hn::LoadU(tag, targets.x + i)),
                    hn::Sub(position.im, hn::LoadU(tag, targets.y + i))};
      const Lanes normal{hn::LoadU(tag, targets.normal_x + i),
                         hn::LoadU(tag, targets.normal_y + i)};
      Form::template store<quantity>(source, singular_parts<singularity>(r, log_scale), normal,
                                     out + i * Form::n_components, n_rows);
    }
    out += n_rows * Form::n_components;
  }
}

/// KernelSplit::tabulate(). Form::store() writes the entries of one source at one vector of
/// targets.
template <class Form>
void tabulate_form(const KernelKind& kind, std::span<const PointSource> sources,
                   const TargetArrays& targets, double* out) {
  const auto for_value = kind.singularity == 0 ? tabulate_kind<Form, Quantity::value, 0>
                                               : tabulate_kind<Form, Quantity::value, 1>;
  const auto for_load = kind.singularity == 1 ? tabulate_kind<Form, Quantity::load, 1>
                                              : tabulate_kind<Form, Quantity::load, 2>;
  (kind.quantity == Quantity::value ? for_value : for_load)(kind.reference_length, sources, targets,
                                                            out);
}

}  // namespace kerf::bem::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
