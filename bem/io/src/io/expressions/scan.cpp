#include "io/expressions/scan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <limits>
#include <numbers>

namespace kerf::io {

namespace {

using Kind = Instruction::Kind;
using detail::Interval;

constexpr double epsilon = std::numeric_limits<double>::epsilon();
/// Equal steps across a cell, with both its ends.
constexpr int n_samples = 17;
/// An argument may range over this many times its distance from a singularity, or this many
/// widths of a bend. Neighbouring samples are then a quarter of that apart.
constexpr double reach = 4;
/// Up to this power a polynomial has no peak that fits between the samples.
constexpr double highest_plain_power = n_samples - 1;
/// A range of this many roundings is not told from a point.
constexpr double n_roundings = 4;
/// A break takes about 100 cells, so this allows a thousand on one curve, in about a second.
constexpr int max_cells = 1 << 17;

/// A subexpression across a cell.
struct Series {
  std::array<double, n_samples> values{};
  /// How far rounding may move one sample against another.
  double jitter = 0;

  [[nodiscard]] bool is_constant() const {
    return std::ranges::all_of(values, [&](double value) { return value == values[0]; });
  }
};

struct Range {
  double low;
  double high;
  double jitter;

  [[nodiscard]] double width() const { return high - low; }
  [[nodiscard]] double distance_to(double point) const {
    return std::max({0.0, low - point, point - high});
  }
  /// To the nearest of offset + k period.
  [[nodiscard]] double distance_to(double offset, double period) const {
    return distance_to(offset + period * std::round(((low + high) / 2 - offset) / period));
  }
};

/// Between two samples a parabola strays by an eighth of its second difference. Twice that is
/// allowed for.
Range range_of(const Series& series) {
  const auto& v = series.values;
  double bulge = 0;
  for (int j = 1; j + 1 < n_samples; ++j) {
    bulge = std::max(bulge, std::abs((v[j + 1] - v[j]) - (v[j] - v[j - 1])) / 4);
  }
  const auto [low, high] = std::ranges::minmax(v);
  return {low - bulge, high + bulge, series.jitter};
}

/// In order of concern.
enum class Verdict { smooth, at_landmark, too_wide };

/// An argument that overflows or does not exist is left to the evaluation to refuse.
Verdict verdict(const Range& range, bool is_clear) {
  if (is_clear || range.width() == 0 || !std::isfinite(range.width())) return Verdict::smooth;
  return range.width() <= n_roundings * range.jitter ? Verdict::at_landmark : Verdict::too_wide;
}

Verdict switch_at(const Range& range, double distance) {
  return verdict(range, distance > 0);
}

Verdict singular_at(const Range& range, double distance) {
  return verdict(range, range.width() <= reach * distance);
}

Verdict judge(Landmark landmark, const Range& a) {
  using std::numbers::pi;
  switch (landmark) {
    case Landmark::switch_at_zero:
      return switch_at(a, a.distance_to(0));
    case Landmark::switch_at_integers:
      return switch_at(a, a.distance_to(0, 1));
    case Landmark::singular_at_zero:
      return singular_at(a, a.distance_to(0));
    case Landmark::singular_at_units:
      return singular_at(a, std::min(a.distance_to(-1), a.distance_to(1)));
    case Landmark::singular_as_tangent:
      return singular_at(a, a.distance_to(pi / 2, pi));
    case Landmark::bend_at_zero:
      return singular_at(a, 1 + a.distance_to(0));
    case Landmark::wave:
      return singular_at(a, 1);
    default:
      return Verdict::smooth;
  }
}

/// a^b = exp(b ln|a|), unless it is a polynomial of low degree.
Verdict judge_power(const Series& a, const Series& b) {
  const double p = b.values[0];
  if (b.is_constant() && p == std::round(p) && p >= 0 && p <= highest_plain_power) {
    return Verdict::smooth;
  }
  const Verdict of_base = judge(Landmark::singular_at_zero, range_of(a));
  if (of_base != Verdict::smooth) return of_base;
  Series exponent;
  for (int j = 0; j < n_samples; ++j) {
    exponent.values[j] = b.values[j] * std::log(std::abs(a.values[j]));
  }
  return judge(Landmark::bend_at_zero, range_of(exponent));
}

Verdict judge_radius(const Range& a, const Range& b) {
  return singular_at({0, a.width() + b.width(), a.jitter + b.jitter},
                     std::hypot(a.distance_to(0), b.distance_to(0)));
}

Verdict judge(Landmark landmark, const Series& a, const Series& b) {
  switch (landmark) {
    case Landmark::switch_where_equal: {
      Series difference{{}, a.jitter + b.jitter};
      std::ranges::transform(a.values, b.values, difference.values.begin(), std::minus());
      return judge(Landmark::switch_at_zero, range_of(difference));
    }
    case Landmark::logical:
      return std::max(judge(Landmark::switch_at_zero, range_of(a)),
                      judge(Landmark::switch_at_zero, range_of(b)));
    case Landmark::quotient:
      return judge(Landmark::singular_at_zero, range_of(b));
    case Landmark::power:
      return judge_power(a, b);
    case Landmark::radius:
      return judge_radius(range_of(a), range_of(b));
    case Landmark::angle:  // It jumps by 2 pi across the negative b axis.
      return std::max(
          judge_radius(range_of(a), range_of(b)),
          range_of(b).low < 0 ? judge(Landmark::switch_at_zero, range_of(a)) : Verdict::smooth);
    default:
      return Verdict::smooth;
  }
}

/// f(a, b), with the jitter that it has from its arguments' and from its own rounding.
template <class F>
Series combine(const F& f, const Series& a, const Series& b, Verdict verdict) {
  Series result;
  for (int j = 0; j < n_samples; ++j) result.values[j] = f(a.values[j], b.values[j]);
  if (result.is_constant()) return result;
  if (verdict == Verdict::at_landmark) result.jitter = range_of(result).width();
  for (const int j : {0, n_samples / 2, n_samples - 1}) {
    const double value = result.values[j];
    const double jitter = std::abs(f(a.values[j] + a.jitter, b.values[j]) - value) +
                          std::abs(f(a.values[j], b.values[j] + b.jitter) - value) +
                          epsilon * std::abs(value);
    if (std::isfinite(jitter)) result.jitter = std::max(result.jitter, jitter);
  }
  return result;
}

class Scanner {
 public:
  Scanner(const Program& program, const detail::Track& track) : program_(program), track_(track) {}

  Verdict judge_cell(Interval cell) {
    sample_variables(cell);
    stack_.clear();
    Verdict worst = Verdict::smooth;
    for (next_ = 0; next_ < program_.size() && worst != Verdict::too_wide; ++next_) {
      worst = std::max(worst, execute(program_[next_]));
    }
    return worst;
  }

 private:
  void sample_variables(Interval cell) {
    for (int j = 0; j < n_samples; ++j) {
      const auto [position, normal] =
          track_.at(cell.from + (cell.to - cell.from) * j / (n_samples - 1));
      variables_[0].values[j] = position.x;
      variables_[1].values[j] = position.y;
      variables_[2].values[j] = normal.x;
      variables_[3].values[j] = normal.y;
    }
    for (Series& variable : variables_) {
      // The variable is rounded, and so is the parameter.
      const double slope = range_of(variable).width() / (cell.to - cell.from);
      variable.jitter = slope == 0 ? 0 : epsilon * (std::abs(variable.values[0]) + slope);
    }
  }

  Series pop() {
    const Series top = stack_.back();
    stack_.pop_back();
    return top;
  }

  Verdict execute(const Instruction& instruction) {
    Verdict result = Verdict::smooth;
    if (instruction.kind == Kind::constant) {
      stack_.emplace_back().values.fill(instruction.value);
    } else if (instruction.kind == Kind::variable) {
      stack_.push_back(variables_.at(instruction.index));
    } else if (instruction.kind == Kind::unary) {
      const Series a = pop();
      result = judge(instruction.landmark, range_of(a));
      const auto f = [&](double value, double) { return instruction.unary(value); };
      stack_.push_back(combine(f, a, {}, result));
    } else if (instruction.kind == Kind::binary) {
      const Series b = pop();
      const Series a = pop();
      result = judge(instruction.landmark, a, b);
      stack_.push_back(combine(instruction.binary, a, b, result));
    } else if (instruction.kind == Kind::branch) {
      const Series condition = pop();
      result = judge(Landmark::switch_at_zero, range_of(condition));
      if (condition.values[n_samples / 2] == 0) next_ += instruction.index;
    } else {
      next_ += instruction.index;
    }
    return result;
  }

  const Program& program_;
  const detail::Track& track_;
  std::array<Series, 4> variables_;
  std::vector<Series> stack_;
  std::size_t next_ = 0;
};

}  // namespace

detail::Scan scan(const Program& program, const detail::Track& track) {
  Scanner scanner(program, track);
  detail::Scan result;
  // The widest cells go first, so that the limit leaves none of them unexamined.
  std::deque<Interval> pending{{-1, 1}};
  for (int n_cells = 0; !pending.empty() && n_cells < max_cells; ++n_cells) {
    const Interval cell = pending.front();
    pending.pop_front();
    const Verdict verdict = scanner.judge_cell(cell);
    if (verdict == Verdict::smooth) {
      result.smooth.push_back(cell);
    } else if (verdict == Verdict::at_landmark || cell.to - cell.from <= track.resolution) {
      result.breaks.push_back(cell);
    } else {
      const double middle = (cell.from + cell.to) / 2;
      pending.insert(pending.end(), {{cell.from, middle}, {middle, cell.to}});
    }
  }
  result.unexamined.assign(pending.begin(), pending.end());
  return result;
}

}  // namespace kerf::io
