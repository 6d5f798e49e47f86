#include "bem/kernels/split_integrator.hpp"
#include "bem/physics/elasticity/kernel.hpp"
#include "bem/physics/potential/kernel.hpp"

#include <gtest/gtest.h>

#include <random>

namespace kerf::bem {
namespace {

const Path straight(meshes::Segment::line({0.2, 0.1}, {1.4, 1}));
const Path parabola(meshes::Segment{{-1, 0}, {1, 0}, {{0, 0.18}, 1, {0, -0.18}}});

Complex density(double s) {
  return {1 + s * s * s, 0.5 - s};
}

/// Composite Gauss in the angle of s = -cos(angle), which makes every weight smooth.
Complex brute_force(const KernelSplit& kernel, const Source& source, Layer layer, Quantity quantity,
                    const Target& target) {
  const Basis& gauss = Basis::get({0, 0}, 16);
  const Panel& panel = *source.panel;
  const int q = singularity(layer, quantity);
  constexpr int n_pieces = 300;
  Complex sum = 0;
  for (int k = 0; k < n_pieces * gauss.size(); ++k) {
    const int piece = k / gauss.size();
    const double angle = pi * (piece + (1 + gauss.node(k % gauss.size())) / 2) / n_pieces;
    const double s = -std::cos(angle);
    const Ends ends = panel.basis().ends();
    const double weight = std::pow(std::sqrt(2) * std::sin(angle / 2), ends[0]) *
                          std::pow(std::sqrt(2) * std::cos(angle / 2), ends[1]);
    const double step = gauss.gauss_weight(k % gauss.size()) * pi / (2 * n_pieces) *
                        std::sin(angle) * weight * modulus(panel.derivative(s));
    const Complex r = panel.place(s) - target.place;
    const Complex x = q == 0 ? std::log(modulus(r) / source.reference_length) : std::pow(r, -q);
    const Terms terms =
        kernel.terms(layer, quantity, step * density(s), normal_of(unit(panel.derivative(s))));
    sum += kernel.has_conjugate_part()
               ? KelvinKernel::apply(terms, quantity, x, std::conj(r) * std::pow(r, -q - 1),
                                     target.normal)
               : LaplaceKernel::apply(terms, quantity, x, target.normal);
  }
  return sum;
}

std::vector<Complex> integrate(const KernelSplit& kernel, const Source& source, Layer layer,
                               Quantity quantity, const std::vector<Target>& targets,
                               InstructionSet instructions) {
  SplitIntegrator integrator(kernel, 1e-14, instructions);
  integrator.prepare(source, targets, quantity);
  const Influence influence = integrator.influence(layer);
  const int n = kernel.n_components();
  std::vector<Complex> sums(targets.size());
  for (int column = 0; column < n * source.panel->order(); ++column) {
    const double value = dot(density(source.panel->basis().node(column / n)), axis(column % n));
    for (int row = 0; row < n * count_of(targets); ++row) {
      sums[row / n] += value * influence.column(column)[row] * axis(row % n);
    }
  }
  return sums;
}

void check_all_kernels(const KernelSplit& kernel, const Source& source,
                       const std::vector<Target>& targets) {
  for (const Layer layer : {Layer::force, Layer::jump}) {
    for (const Quantity quantity : {Quantity::value, Quantity::load}) {
      const auto wide = integrate(kernel, source, layer, quantity, targets, widest_instructions());
      const auto scalar =
          integrate(kernel, source, layer, quantity, targets, InstructionSet::scalar);
      for (int i = 0; i < count_of(targets); ++i) {
        const Complex expected = brute_force(kernel, source, layer, quantity, targets[i]);
        EXPECT_LT(modulus(wide[i] - expected), 2e-12 * (1 + modulus(expected)));
        EXPECT_LT(modulus(wide[i] - scalar[i]), 1e-13 * (1 + modulus(expected)));
      }
    }
  }
}

TEST(PanelIntegrator, AgreesWithBruteForceAtEveryDistance) {
  std::mt19937 engine(3);
  const auto random = [&] { return static_cast<double>(engine()) / std::mt19937::max(); };
  const LaplaceKernel laplace;
  const KelvinKernel kelvin(1.8);
  for (const KernelSplit* kernel : std::array<const KernelSplit*, 2>{&laplace, &kelvin}) {
    for (const Path* path : {&straight, &parabola}) {
      for (const Ends ends : {Ends{0, 0}, Ends{0, 1}, Ends{-1, 0}, Ends{1, 1}}) {
        const Panel panel(*path, {Mark::at_end(0), Mark::at_end(1), 12}, ends);
        ASSERT_LE(panel.bend(), max_bend);
        std::vector<Target> targets;
        for (int k = 0; k < 11; ++k) {
          const double s = 2.2 * random() - 1.1;
          const double height = (k % 2 == 0 ? 0.02 : -0.02) * std::pow(1.9, k);
          targets.push_back({panel.place(s) + height * imaginary * panel.derivative(s),
                             std::polar(1.0, 7 * random())});
        }
        check_all_kernels(*kernel, {&panel, 0, 1, 3}, targets);
      }
    }
  }
}

TEST(Path, KeepsOffsetsFarBelowTheRoundingOfItsEnds) {
  const Place end = parabola.place(Mark::at_end(1));
  const Complex step = parabola.place({1, 1e-25}) - end;
  EXPECT_LT(modulus(step * 1e25 + Complex(1, -0.36)), 1e-15);
  EXPECT_LT(modulus(parabola.place({0, 1}) - parabola.place({1, 1})), 1e-18);
}

}  // namespace
}  // namespace kerf::bem
