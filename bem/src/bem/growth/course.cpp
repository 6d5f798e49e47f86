#include "bem/growth/course.hpp"

#include <algorithm>

#include "bem/curves/basis.hpp"
#include "bem/growth/lagrange.hpp"

namespace kerf::bem {
namespace {

constexpr int samples_per_step = 6;

/// Polynomials in t that vanish doubly at both ends, made orthonormal on a set of points.
class Bubbles {
 public:
  struct Bubble {
    std::array<double, 8> coefficients{};
    std::vector<double> values;
  };

  explicit Bubbles(const std::vector<double>& points) : points_(&points) {}

  const Bubble& next() {
    const int k = count_of(bubbles_);
    Bubble bubble;
    bubble.coefficients.at(k) = bubble.coefficients.at(k + 4) = 1;
    bubble.coefficients.at(k + 2) = -2;
    for (const double t : *points_)
      bubble.values.push_back(std::pow(t, k) * std::pow(1 - t * t, 2));
    for (const Bubble& other : bubbles_) add(bubble, -product(bubble, other), other);
    add(bubble, 1 / std::sqrt(product(bubble, bubble)) - 1, bubble);
    return bubbles_.emplace_back(std::move(bubble));
  }

 private:
  static double product(const Bubble& a, const Bubble& b) {
    double sum = 0;
    for (int j = 0; j < count_of(a.values); ++j) sum += a.values[j] * b.values[j];
    return sum;
  }

  static void add(Bubble& to, double factor, const Bubble& other) {
    for (int j = 0; j < count_of(to.values); ++j) to.values[j] += factor * other.values[j];
    for (int k = 0; k < count_of(to.coefficients); ++k) {
      to.coefficients[k] += factor * other.coefficients[k];
    }
  }

  const std::vector<double>* points_;
  std::vector<Bubble> bubbles_;
};

}  // namespace

std::pair<meshes::Segment, double> Run::fit(int degree) const {
  const Complex start = samples.front().position;
  const Complex end = samples.back().position;
  if (slack == 0) return {meshes::Segment::line(start, end), 0};

  const double half = (samples.back().s - samples.front().s) / 2;
  const Complex bend = half * (tangents[1] - tangents[0]) / 4.0;
  const Complex twist = (half * (tangents[0] + tangents[1]) - (end - start)) / 4.0;
  meshes::Segment segment{start, end, {-bend, (end - start) / 2.0 - twist, bend, twist}};
  std::vector<double> points;
  std::vector<Complex> misses;
  for (const Sample& sample : samples) {
    points.push_back((sample.s - samples.front().s) / half - 1);
    misses.push_back((sample.position - start) - (end - start) / 2.0 -
                     segment.offset(points.back()));
  }
  Bubbles bubbles(points);
  for (int d = 4; d <= degree; ++d) {
    const Bubbles::Bubble& bubble = bubbles.next();
    Complex amount = 0;
    for (int j = 0; j < count_of(misses); ++j) amount += bubble.values[j] * misses[j];
    for (int j = 0; j < count_of(misses); ++j) misses[j] -= amount * bubble.values[j];
    segment.coefficients.emplace_back();
    for (int k = 0; k <= d; ++k) segment.coefficients[k] += amount * bubble.coefficients.at(k);
  }
  return {segment, modulus(std::ranges::max(misses, {}, modulus))};
}

std::vector<std::pair<double, double>> PathVariable::rule(double from, double to) const {
  const Basis& gauss = Basis::get({0, 0}, 6);
  const double low = at(from);
  const double high = at(to);
  // The width of the interval in the variable, without cancellation.
  const double width = kink ? (to - from) / (low + high) : to - from;
  std::vector<std::pair<double, double>> nodes;
  for (int j = 0; j < gauss.size(); ++j) {
    const double v = low + (1 + gauss.node(j)) / 2 * width;
    nodes.emplace_back(v, gauss.gauss_weight(j) * width / 2 * (kink ? 2 * v : 1));
  }
  return nodes;
}

void Course::kink(double angle) {
  variable_.kink = length();
  knots_ = {{length(), tip_angle_ + angle}};
}

std::vector<Course::Knot> Course::recent(int count, double advance) const {
  std::vector<Knot> knots{knots_.back()};
  for (int k = count_of(knots_) - 2; k >= 0 && count_of(knots) < count; --k) {
    if (knots.back().s - knots_[k].s >= 0.2 * advance) knots.push_back(knots_[k]);
  }
  return knots;
}

double Course::interpolate(const std::vector<Knot>& knots, double variable) const {
  std::vector<double> nodes;
  nodes.reserve(knots.size());
  for (const Knot& knot : knots) nodes.push_back(variable_.at(knot.s));
  const std::vector<double> weights = lagrange_weights(nodes, variable);
  double angle = knots[0].angle;
  for (int k = 1; k < count_of(knots); ++k) angle += weights[k] * (knots[k].angle - knots[0].angle);
  return angle;
}

double Course::predict(double advance) const {
  return interpolate(recent(3, advance), variable_.at(length() + advance));
}

Run Course::run(Complex start, double advance, double end_angle) const {
  std::vector<Knot> knots = recent(2, advance);
  knots[0].angle = start_angle();
  const double turn = end_angle - start_angle();
  if (turn == 0) knots.resize(1);
  knots.push_back({length() + advance, end_angle});

  // The slack is of the second order, like the error of the path, and well below that error.
  Run run{{{length(), start}},
          {start_direction(), heading_ * std::polar(1.0, end_angle)},
          0.01 * std::abs(turn) * advance};
  Complex offset = 0;
  for (int k = 1; k <= samples_per_step; ++k) {
    const double s = length() + advance * k / samples_per_step;
    for (const auto& [variable, weight] : variable_.rule(run.samples.back().s, s)) {
      offset += std::polar(weight, interpolate(knots, variable));
    }
    run.samples.push_back({s, start + heading_ * offset});
  }
  return run;
}

void Course::extend(double advance, double end_angle) {
  knots_.push_back({length() + advance, end_angle});
  if (knots_.size() > 6) knots_.erase(knots_.begin());
  tip_angle_ = end_angle;
}

}  // namespace kerf::bem
