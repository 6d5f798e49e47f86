#include "bem/growth/history.hpp"

#include "bem/growth/lagrange.hpp"

namespace kerf::bem {
namespace {

/// With the two ends of a stride these make a cubic.
constexpr int n_past_moments = 2;
/// Of the advance. Moments that are closer together would magnify the error of K.
constexpr double least_spacing = 0.1;
/// Enough to find well-spaced moments behind a few short strides.
constexpr int n_kept = 8;

double signed_square(double x) {
  return x * std::abs(x);
}

double signed_root(double x) {
  return std::copysign(std::sqrt(std::abs(x)), x);
}

}  // namespace

DenseOutput::DenseOutput(std::vector<Snapshot> moments, int lead, PathVariable variable)
    : moments_(std::move(moments)), lead_(lead), variable_(variable) {
  for (const Snapshot& moment : moments_) nodes_.push_back(variable_.at(moment.lengths[lead]));
}

DenseOutput DenseOutput::lowered() const {
  return {{moments_.begin(), moments_.end() - 1}, lead_, variable_};
}

Snapshot DenseOutput::at(double variable) const {
  const std::vector<double> weights = lagrange_weights(nodes_, variable);
  const int n_tracks = count_of(moments_[0].lengths);
  Snapshot moment{{}, std::vector<double>(n_tracks), std::vector<double>(n_tracks)};
  for (int i = 0; i < n_tracks; ++i) {
    double square = 0;
    for (int k = 0; k <= degree(); ++k) {
      moment.intensities[i] += weights[k] * moments_[k].intensities[i];
      square += weights[k] * signed_square(moments_[k].driving[i]);
    }
    moment.driving[i] = signed_root(square);
  }
  return moment;
}

History::History(Snapshot start, std::vector<double> origin)
    : past_{std::move(start)}, origin_(std::move(origin)) {}

void History::add(Snapshot now) {
  past_.push_back(std::move(now));
  if (count_of(past_) > n_kept) past_.erase(past_.begin());
}

DenseOutput History::extrapolate(int lead, double advance) const {
  return with_past({now()}, lead, advance);
}

DenseOutput History::interpolate(int lead, const Snapshot& end) const {
  return with_past({now(), end}, lead, end.lengths[lead] - now().lengths[lead]);
}

DenseOutput History::with_past(std::vector<Snapshot> moments, int lead, double advance) const {
  const int n_moments = count_of(moments) + n_past_moments;
  double earliest = now().lengths[lead];
  for (int k = count_of(past_) - 2; k >= 0 && count_of(moments) < n_moments; --k) {
    if (earliest - past_[k].lengths[lead] < least_spacing * advance) continue;
    moments.push_back(past_[k]);
    earliest = past_[k].lengths[lead];
  }
  return {std::move(moments), lead, variable(lead)};
}

PathVariable History::variable(int lead) const {
  return origin_.empty() ? PathVariable{} : PathVariable{origin_[lead]};
}

}  // namespace kerf::bem
