#include "bem/data/samples.hpp"

#include <algorithm>

#include <kerf/meshes/input_error.hpp>

#include "bem/curves/basis.hpp"
#include "meshes/curves/contact.hpp"

namespace kerf::bem {
namespace {

/// The nodes of a fit: about as many as a panel comes to have.
constexpr int fit_size = 16;
/// Samples in each cell of a scan. An argument ranges over four widths of a bend there.
constexpr int n_per_cell = 4;
/// Samples stand this far into their steps, off the round numbers at which data tend to switch.
constexpr double odd_fraction = 0.4763;
/// Rounding in an expression of a few operations blurs a switch over at most so many resolutions.
constexpr double sharpest_switch = 64;
/// The roundings of a value that a misfit may hold: those of an expression of a few operations,
/// times the Lebesgue constant of the fit, which is 7.
constexpr double n_roundings = 100;

Data data_of(const Prescription& p) {
  return {p.value, p.load, p.spring};
}

void spread(Interval interval, int count, std::vector<double>& parameters) {
  for (int i = 0; i < count; ++i) {
    parameters.push_back(interval.from +
                         (i + odd_fraction) / count * (interval.to - interval.from));
  }
}

/// Sorts intervals, and joins those that are no more than `gap` apart.
std::vector<Interval> merged(std::vector<Interval> intervals, double gap) {
  std::ranges::sort(intervals, {}, &Interval::from);
  std::vector<Interval> result;
  for (const Interval& interval : intervals) {
    if (result.empty() || interval.from > result.back().to + gap) result.push_back(interval);
    result.back().to = std::max(result.back().to, interval.to);
  }
  return result;
}

void raise(DataSizes& sizes, const DataSizes& others, double factor = 1) {
  for (int k = 0; k < 3; ++k) sizes[k] = std::max(sizes[k], factor * others[k]);
}

}  // namespace

DataSizes difference(const Data& a, const Data& b) {
  return {modulus(a[0] - b[0]), modulus(a[1] - b[1]), modulus(a[2] - b[2])};
}

std::vector<DataSamples> sample_all(std::vector<CurveData> curves) {
  // Enough to measure the size of data that do not vary much.
  constexpr int least_samples = 3;
  const auto opaque_length = [](const CurveData& curve) {
    return curve.is_opaque() ? curve.path->length() : 0;
  };
  double total = std::numeric_limits<double>::min();
  for (const CurveData& curve : curves) total += opaque_length(curve);
  std::vector<DataSamples> samples;
  samples.reserve(curves.size());
  for (CurveData& curve : curves) {
    const int n_even =
        least_samples + static_cast<int>(opaque_length(curve) / total * n_opaque_samples);
    samples.emplace_back(std::move(curve), n_even);
  }
  return samples;
}

DataSamples::DataSamples(CurveData curve, int n_even)
    : curve_(std::move(curve)),
      resolution_(4 * epsilon *
                  (1 + modulus(curve_.path->segment().start) / curve_.path->length())),
      needs_search_(curve_.is_opaque()) {
  std::vector<double> parameters;
  spread({-1, 1}, n_even, parameters);
  for (const ScalarField* field : curve_.fields) {
    if (field->scanner()) follow_structure(*field, parameters);
    approach_breaks(*field, parameters);
  }
  switches_ = merged(std::move(switches_), sharpest_switch * resolution_);
  unexamined_ = merged(std::move(unexamined_), 0);
  std::ranges::sort(parameters);
  for (int i = 0; i < count_of(parameters); ++i) {
    const double s = parameters[i];
    const auto next = std::ranges::lower_bound(switches_, s - resolution_, {}, &Interval::to);
    if (next != switches_.end() && next->from <= s + resolution_) continue;
    const Prescription p = curve_.at(Mark::at(s));
    samples_.push_back({s, data_of(p)});
    unused_load_ = std::max(unused_load_, modulus(p.unused_load));
    const double from = i == 0 ? -1 : (parameters[i - 1] + s) / 2;
    const double to = i + 1 == count_of(parameters) ? 1 : (s + parameters[i + 1]) / 2;
    for (int k = 0; k < 3; ++k) mean_[k] += modulus(samples_.back().data[k]) * (to - from) / 2;
  }
}

void DataSamples::follow_structure(const ScalarField& field, std::vector<double>& parameters) {
  const auto station = [&](double s) {
    const Complex position = curve_.path->place(Mark::at(s)).position();
    const Complex normal = normal_of(curve_.path->tangent(Mark::at(s)));
    return detail::Track::Station{{position.real(), position.imag()},
                                  {normal.real(), normal.imag()}};
  };
  const detail::Scan scan = field.scanner()({station, resolution_});
  for (const Interval& cell : scan.smooth) spread(cell, n_per_cell, parameters);
  for (const Interval& cell : scan.unexamined) spread(cell, 1, parameters);
  unexamined_.insert(unexamined_.end(), scan.unexamined.begin(), scan.unexamined.end());

  // A wide run is an argument that stays within rounding of a switch, as x - y does on a diagonal.
  std::vector<Interval> blurred;
  for (const Interval& run : merged(scan.breaks, 0)) {
    (run.to - run.from <= sharpest_switch * resolution_ ? switches_ : blurred).push_back(run);
  }
  for (const Interval& cell : scan.breaks) {
    const auto run = std::ranges::lower_bound(blurred, cell.to, {}, &Interval::to);
    if (run != blurred.end() && run->from <= cell.from) spread(cell, n_per_cell, parameters);
  }
  needs_search_ |= !blurred.empty();
}

void DataSamples::approach_breaks(const ScalarField& field, std::vector<double>& parameters) const {
  const Path& path = *curve_.path;
  for (const Point& point : field.breaks()) {
    const Complex target{point.x, point.y};
    if (!(modulus(target - path.segment().position(0)) <= path.length())) continue;
    const double s = meshes::project(path.segment(), target).s;
    for (int k = 0; std::ldexp(odd_fraction, -k) > sharpest_switch * resolution_; ++k) {
      const double step = std::ldexp(odd_fraction, -k);
      for (const double near : {s - step, s + step}) {
        if (std::abs(near) < 1 - resolution_) parameters.push_back(near);
      }
    }
  }
}

Data DataSamples::at(double s) const {
  return data_of(curve_.at(Mark::at(s)));
}

std::optional<Data> DataSamples::try_at(double s) const {
  try {
    return at(s);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Fit DataSamples::fit(Interval interval, Interval gap) const {
  const double from = interval.from;
  const double to = interval.to;
  const Basis& basis = Basis::get({0, 0}, fit_size);
  std::array<std::array<Complex, fit_size>, 3> nodal{};
  Fit result;
  DataSizes slope{};
  Data previous{};
  for (int j = 0; j < fit_size; ++j) {
    const Data data = at(from + (1 + basis.node(j)) / 2 * (to - from));
    for (int k = 0; k < 3; ++k) nodal[k][j] = data[k];
    raise(result.largest, difference(data, {}));
    if (j > 0) {
      const double step = (basis.node(j) - basis.node(j - 1)) / 2 * (to - from);
      raise(slope, difference(data, previous), 1 / std::max(step, resolution_));
    }
    previous = data;
  }
  for (int k = 0; k < 3; ++k) {
    // A resolution is itself several roundings of the position.
    result.noise[k] = n_roundings * (epsilon * result.largest[k] + slope[k] * resolution_ / 16);
  }
  const auto check = [&](double s, const Data& data) {
    if (s > gap.from && s < gap.to) return;
    Data fitted{};
    for (int k = 0; k < 3; ++k) {
      if (result.largest[k] == 0) continue;
      fitted[k] = basis.interpolate(nodal[k], 2 * (s - from) / (to - from) - 1);
    }
    raise(result.misfit, difference(fitted, data));
  };
  for (const double s : {from, from + odd_fraction * (to - from), to}) {
    if (const auto data = try_at(s)) check(s, *data);
  }
  for (auto sample = std::ranges::lower_bound(samples_, from, {}, &Sample::s);
       sample != samples_.end() && sample->s < to; ++sample) {
    check(sample->s, sample->data);
  }
  return result;
}

double DataGoal::excess(const Fit& fit, DataSizes weights) const {
  double largest = 0;
  for (int k = 0; k < 3; ++k) {
    if (fit.misfit[k] <= fit.noise[k] + negligible[k]) continue;
    largest = std::max(largest, weights[k] * fit.misfit[k] / std::max(size[k], fit.largest[k]));
  }
  return largest;
}

bool DataGoal::is_met(const DataSamples& samples, Interval piece, Interval stretch) const {
  // Data may be singular at an end, as Hertz's pressure is, and then fit no piece that touches it.
  // What counts there is the effect on the solution. For a misfit in the load within the share h of
  // the stretch that is h. It is sqrt(h) beside a crack's tip, and for a misfit in a held value.
  const double share =
      std::min(piece.to - stretch.from, stretch.to - piece.from) / (stretch.to - stretch.from);
  const double of_load = samples.curve().is_crack ? std::sqrt(share) : share;
  return excess(samples.fit(piece), {std::sqrt(share), of_load, of_load}) <= accuracy;
}

}  // namespace kerf::bem
