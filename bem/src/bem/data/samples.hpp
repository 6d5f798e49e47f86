#pragma once

#include <array>
#include <optional>
#include <vector>

#include "bem/data/curve_data.hpp"

namespace kerf::bem {

using detail::Interval;

/// The samples that all curves with opaque fields share in one survey, by their lengths.
constexpr int n_opaque_samples = 4096;

/// The prescribed value, the load and Robin's coefficient at a point.
using Data = std::array<Complex, 3>;

[[nodiscard]] DataSizes difference(const Data& a, const Data& b);

/// The data on an interval, beside their polynomial interpolant.
struct Fit {
  DataSizes misfit{};
  /// Of the data themselves.
  DataSizes largest{};
  /// The misfit that rounding of the data and of the positions explains.
  DataSizes noise{};
};

/// The prescribed data of one curve, by its parameter. They are sampled once, wherever a field's
/// structure or its named breaks say that something may happen. A fit is held against those
/// samples, so it cannot pass over a feature that its own nodes miss.
class DataSamples {
 public:
  /// `n_even` samples are spread evenly as well.
  DataSamples(CurveData curve, int n_even);

  [[nodiscard]] const CurveData& curve() const { return curve_; }
  /// The rounding of the curve's coordinates, in its parameter.
  [[nodiscard]] double resolution() const { return resolution_; }
  [[nodiscard]] const DataSizes& mean() const { return mean_; }
  /// The largest traction along a component that is held.
  [[nodiscard]] double unused_load() const { return unused_load_; }

  /// Where the fields' structure allows a break, to rounding and in order.
  [[nodiscard]] const std::vector<Interval>& switches() const { return switches_; }
  /// Whether there may be other breaks, which only a search of the samples would find.
  [[nodiscard]] bool needs_search() const { return needs_search_; }
  /// Where the structure is too intricate to have been followed.
  [[nodiscard]] const std::vector<Interval>& unexamined() const { return unexamined_; }

  struct Sample {
    double s;
    Data data;
  };
  /// In order.
  [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }

  /// Throws InputError where a value is not finite.
  [[nodiscard]] Data at(double s) const;
  /// Empty there instead, for the points at which a field may be singular.
  [[nodiscard]] std::optional<Data> try_at(double s) const;

  /// The interpolant is not held against what lies in `gap`.
  [[nodiscard]] Fit fit(Interval interval, Interval gap = {}) const;

 private:
  void follow_structure(const ScalarField& field, std::vector<double>& parameters);
  void approach_breaks(const ScalarField& field, std::vector<double>& parameters) const;

  CurveData curve_;
  double resolution_;
  bool needs_search_;
  std::vector<Sample> samples_;
  std::vector<Interval> switches_;
  std::vector<Interval> unexamined_;
  DataSizes mean_{};
  double unused_load_ = 0;
};

/// The samples of several curves, where those with opaque fields share n_opaque_samples.
[[nodiscard]] std::vector<DataSamples> sample_all(std::vector<CurveData> curves);

/// When the data count as resolved.
struct DataGoal {
  /// The largest mean size of each kind on any curve.
  DataSizes size{};
  /// Below this, data of one kind are only rounding beside the others.
  DataSizes negligible{};
  /// The misfit that is allowed, relative to `size` or to the data nearby if they are larger.
  double accuracy = 0;

  /// The largest misfit beyond rounding, on the scale of `accuracy`.
  [[nodiscard]] double excess(const Fit& fit, DataSizes weights = {1, 1, 1}) const;

  /// Whether a polynomial does for a piece of a stretch that runs between two breaks or ends.
  [[nodiscard]] bool is_met(const DataSamples& samples, Interval piece, Interval stretch) const;
};

}  // namespace kerf::bem
