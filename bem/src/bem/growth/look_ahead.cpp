#include "bem/growth/look_ahead.hpp"

#include <algorithm>

#include "bem/data/samples.hpp"

namespace kerf::bem {
namespace {

/// The parts into which marks divide a piece of curve. It turns by at most a right angle.
constexpr int n_parts = 4;
/// Halvings that take a share down to rounding.
constexpr int max_halvings = 50;
/// Of the smooth share: how closely it is found.
constexpr double share_tolerance = 0.01;

/// What the load's departure from a parabola may add to K, over a share of the sampled curve.
/// `sign` is 1 if that share starts at the curve's start, and -1 if at its end.
double hidden_intensity(const DataSamples& samples, double sign, double share) {
  const auto load_at = [&](double t) { return samples.at(sign * (2 * t * share - 1))[1]; };
  const std::array nodal{load_at(0), load_at(0.5), load_at(1)};
  const auto misfit = [&](double t, Complex load) {
    return modulus((1 - t) * (1 - 2 * t) * nodal[0] + 4 * t * (1 - t) * nodal[1] +
                   t * (2 * t - 1) * nodal[2] - load);
  };
  double largest = std::max(misfit(0.25, load_at(0.25)), misfit(0.75, load_at(0.75)));
  for (const auto& [s, data] : samples.samples()) {
    const double t = (1 + sign * s) / 2 / share;
    if (t < 1) largest = std::max(largest, misfit(t, data[1]));
  }
  return largest * std::sqrt(8 * share * samples.curve().path->length() / pi);
}

double smooth_share_of(const CurveData& curve, double sign, double allowed) {
  const DataSamples samples(curve, curve.is_opaque() ? n_opaque_samples : 1);
  if (hidden_intensity(samples, sign, 1) <= allowed) return 1;
  double low = 0;
  double high = 1;
  for (int n = 0; n < max_halvings && high - low > share_tolerance * high; ++n) {
    const double middle = (low + high) / 2;
    (hidden_intensity(samples, sign, middle) <= allowed ? low : high) = middle;
  }
  return low;
}

}  // namespace

double free_radius(const Loading& loading, Complex tip, Complex direction) {
  double radius = infinity;
  for (int c = 0; c < count_of(loading.resolved.pieces); ++c) {
    const Curve& curve = loading.structure->curves[c];
    for (const Span& piece : loading.resolved.pieces[c]) {
      for (int k = 0; k <= n_parts; ++k) {
        const Complex offset = curve.path.place(piece.mark(2.0 * k / n_parts - 1)) - Place{tip};
        const double ahead = dot(offset, direction);
        // The tip itself is one of the marks, up to rounding.
        if (ahead <= meshes::rounding_at(curve.path.segment())) continue;
        radius = std::min(radius, dot(offset, offset) / (2 * ahead));
      }
    }
  }
  return radius;
}

double smooth_share(const BoundaryData& data, Curve crack, const meshes::Segment& way, int tip_end,
                    double allowed) {
  crack.inset = {0, 0};
  for (double share = 1; share * way.length() > meshes::rounding_at(way); share /= 2) {
    crack.path = Path(tip_end == 1 ? way.part(-1, 2 * share - 1) : way.part(1 - 2 * share, 1));
    try {
      return share * smooth_share_of(data.along(crack), tip_end == 1 ? 1 : -1, allowed);
    } catch (const InputError&) {
      // The load is not defined that far, and the tip may well stop before. If it does not, the
      // solve says so.
    }
  }
  return 0;
}

}  // namespace kerf::bem
