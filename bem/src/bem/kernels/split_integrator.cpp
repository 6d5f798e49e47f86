#include "bem/kernels/split_integrator.hpp"

#include <algorithm>
#include <kerf/quadrature/handover.hpp>

#include "bem/kernels/singular_weights.hpp"

namespace kerf::bem {
namespace {

using quadrature::Pole;

/// A target at a tip stands for the limit from inside the crack.
Pole<> pole_on_panel(double parameter) {
  constexpr double inside = 1e-30;
  if (parameter >= 1) return Pole<>::from_upper(-inside);
  if (parameter <= -1) return Pole<>::from_lower(inside);
  return parameter;
}

/// Nodes that resolve a density times the geometric factors of a bent panel.
int near_size(const Panel& panel, double accuracy) {
  if (panel.is_straight()) return panel.order();
  const auto degree = static_cast<int>(std::log(accuracy) / std::log(panel.bend()));
  const int size = std::max(panel.order() + std::min(degree, 4), degree + 2);
  return std::min(max_near_size, (size + 3) / 4 * 4);
}

void grow(std::vector<double>& buffer, std::ptrdiff_t size) {
  if (std::ssize(buffer) < size) buffer.resize(size);
}

}  // namespace

void SplitIntegrator::Batch::resize(int count) {
  for (std::vector<double>& column : columns) column.resize(padded(count), 1.0);
}

void SplitIntegrator::Batch::set(int i, Complex position, Complex normal) {
  columns[0][i] = position.real();
  columns[1][i] = position.imag();
  columns[2][i] = normal.real();
  columns[3][i] = normal.imag();
}

TargetArrays SplitIntegrator::Batch::arrays() const {
  return {columns[0].data(), columns[1].data(), columns[2].data(), columns[3].data(),
          count_of(columns[0])};
}

SplitIntegrator::SplitIntegrator(const KernelSplit& kernel, double accuracy,
                                 InstructionSet instructions)
    : kernel_(&kernel),
      n_components_(kernel.n_components()),
      accuracy_(accuracy),
      instructions_(instructions) {}

const SplitIntegrator::Radii& SplitIntegrator::radii(int order) {
  Radii& radii = radii_.at(order);
  if (radii.own == 0) {
    // A resolved density has little in its upper modes, so the own rule need not be exact for them.
    radii.own = quadrature::plain_radius(order, order / 3, accuracy_);
    for (int k = 0; k < count_of(gauss_sizes); ++k) {
      radii.larger[k] = gauss_sizes[k] > order
                            ? quadrature::plain_radius(gauss_sizes[k], order - 1, accuracy_)
                            : infinity;
    }
  }
  return radii;
}

void SplitIntegrator::prepare(const Source& source, std::span<const Target> targets,
                              Quantity quantity) {
  source_ = source;
  targets_ = targets;
  quantity_ = quantity;
  near_.clear();
  near_indices_.clear();
  for (Batch& batch : oversampled_) batch.indices.clear();

  // On a bent panel a Gauss rule converges as if 1 / radius were larger by the bend.
  const Panel& panel = *source.panel;
  const double room = 1 / radii(panel.order()).own - panel.bend();
  const double far_radius =
      room > 0 ? std::max(1 / room, panel.is_straight() ? 0.0 : 3.0) : infinity;
  const Complex center = panel.offset(0);
  const Complex scale = inverse(panel.derivative(0));
  const double reach = (far_radius + 1 / far_radius) / 2;
  const Place start = panel.end(0);

  all_.resize(count_of(targets));
  for (int i = 0; i < count_of(targets); ++i) {
    const Complex position = targets[i].place - start;
    all_.set(i, position, targets[i].normal);
    const Complex step = position - center;
    if (dot(step, step) * dot(scale, scale) >= reach * reach) continue;
    const double radius = quadrature::bernstein_radius(step * scale);
    if (radius < far_radius) classify_close(i, radius);
  }
  for (Batch& batch : oversampled_) {
    batch.resize(count_of(batch.indices));
    for (int k = 0; k < count_of(batch.indices); ++k) {
      const Target& target = targets[batch.indices[k]];
      batch.set(k, target.place - start, target.normal);
    }
  }
}

void SplitIntegrator::classify_close(int index, double radius) {
  const Panel& panel = *source_.panel;
  const Target& target = targets_[index];
  std::optional<Pole<>> pole;
  if (target.panel == source_.index) {
    pole = pole_on_panel(target.parameter);
    radius = 1;
  } else if (radius < (panel.is_straight() ? quadrature::near_radius : 3)) {
    pole = panel.pole(target.place);
    radius = quadrature::near_radius;
    if (pole) radius = quadrature::bernstein_radius(pole->position());
    if (!panel.is_straight()) radius = std::min(radius, 0.8 / panel.bend());
  } else {
    radius = 1 / (1 / radius + panel.bend());
  }
  if (pole && radius < quadrature::near_radius) {
    near_.push_back({index, *pole});
    near_indices_.push_back(index);
    return;
  }
  const auto& larger = radii(panel.order()).larger;
  int tier = 0;
  while (tier + 1 < count_of(larger) && radius < larger[tier]) ++tier;
  oversampled_[tier].indices.push_back(index);
}

KernelKind SplitIntegrator::kind(Layer layer) const {
  return {quantity_, singularity(layer, quantity_), source_.reference_length};
}

std::ptrdiff_t SplitIntegrator::n_rows(int n_targets) const {
  return std::ptrdiff_t{padded(n_targets)} * n_components_;
}

void SplitIntegrator::set_sources(const Basis& basis, Layer layer, bool with_weights) {
  const Panel& panel = *source_.panel;
  sources_.resize(basis.size());
  panel.sample(basis, shapes_);
  std::array<Terms, 2> terms{};
  for (int j = 0; j < basis.size(); ++j) {
    if (j == 0 || !panel.is_straight()) {
      const Complex derivative{shapes_.dx[j], shapes_.dy[j]};
      const double speed = modulus(derivative);
      const Complex normal = source_.sign / speed * normal_of(derivative);
      // A dislocation density is taken per unit of the parameter.
      const double step = layer == Layer::dislocation ? source_.sign : speed;
      for (int c = 0; c < n_components_; ++c) {
        terms[c] = kernel_->terms(layer, quantity_, step * axis(c), normal);
      }
    }
    const double weight = with_weights ? basis.gauss_weight(j) : 1;
    sources_[j].position = {shapes_.x[j], shapes_.y[j]};
    for (int c = 0; c < n_components_; ++c) {
      sources_[j].terms[c] = {weight * terms[c].a, weight * terms[c].b, weight * terms[c].c};
    }
  }
}

void SplitIntegrator::project(const std::vector<int>& indices, const Basis& basis) {
  const Basis& own = source_.panel->basis();
  const std::ptrdiff_t rows = n_rows(count_of(indices));
  const double* result = fine_.data();
  if (&basis != &own) {
    grow(projected_, rows * n_components_ * own.size());
    multiply(instructions_, fine_.data(), own.refinement(basis.size()).data(), rows * n_components_,
             basis.size(), own.size(), projected_.data());
    result = projected_.data();
  }
  const std::ptrdiff_t stride = n_rows(count_of(targets_));
  for (int j = 0; j < own.size() * n_components_; ++j) {
    const double* from = result + j * rows;
    double* to = block_.data() + j * stride;
    for (const std::ptrdiff_t index : indices) {
      to[index * n_components_] = *from++;
      if (n_components_ == 2) to[index * 2 + 1] = *from++;
    }
  }
}

void SplitIntegrator::add_gauss(const Batch& batch, const Basis& basis, Layer layer) {
  set_sources(basis, layer, true);
  grow(fine_, n_rows(count_of(batch.indices)) * n_components_ * basis.size());
  kernel_->tabulate(instructions_, kind(layer), sources_, batch.arrays(), fine_.data());
  project(batch.indices, basis);
}

void SplitIntegrator::add_near(Layer layer) {
  const Panel& panel = *source_.panel;
  const Basis& basis = Basis::get(panel.basis().ends(), near_size(panel, accuracy_));
  set_sources(basis, layer, false);
  const std::ptrdiff_t rows = n_rows(count_of(near_));
  grow(fine_, rows * n_components_ * basis.size());
  SingularWeights weights;
  for (int i = 0; i < count_of(near_); ++i) {
    weights.compute(panel, basis, near_[i].pole, kind(layer), kernel_->has_conjugate_part());
    kernel_->combine(quantity_, sources_, {weights.x.data(), weights.y.data()},
                     targets_[near_[i].index].normal,
                     fine_.data() + std::ptrdiff_t{i} * n_components_, rows);
  }
  project(near_indices_, basis);
}

Influence SplitIntegrator::influence(Layer layer) {
  const Basis& own = source_.panel->basis();
  const std::ptrdiff_t stride = n_rows(count_of(targets_));
  grow(block_, stride * n_components_ * own.size());
  set_sources(own, layer, true);
  kernel_->tabulate(instructions_, kind(layer), sources_, all_.arrays(), block_.data());
  for (int tier = 0; tier < count_of(gauss_sizes); ++tier) {
    if (oversampled_[tier].indices.empty()) continue;
    add_gauss(oversampled_[tier], Basis::get(own.ends(), gauss_sizes[tier]), layer);
  }
  if (!near_.empty()) add_near(layer);
  return {block_.data(), stride};
}

}  // namespace kerf::bem
