#include "comparison.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace kerf::validation {
namespace {

constexpr double wrong = std::numeric_limits<double>::infinity();

/// The manual lets T and derivatives on the boundary be this many times less accurate.
constexpr double derivative_slack = 100;

/// The largest component, or infinity if one is not a number.
double size_of(std::initializer_list<double> components) {
  double size = 0;
  for (const double x : components) size = std::isnan(x) ? wrong : std::max(size, std::abs(x));
  return size;
}
double size_of(Complex z) {
  return size_of({z.real(), z.imag()});
}
double size_of(const Stress& s) {
  return size_of({s.xx, s.yy, s.xy});
}
Stress operator-(const Stress& a, const Stress& b) {
  return {a.xx - b.xx, a.yy - b.yy, a.xy - b.xy};
}

/// A value above the size, as beside a tip, is measured against itself.
template <class T>
double relative_error(const std::optional<T>& found, const std::optional<T>& exact, double size) {
  if (found.has_value() != exact.has_value()) return wrong;
  if (!found) return 0;
  const double error = size_of(*found - *exact);
  return error == 0 ? 0 : error / std::max(size, size_of(*exact));
}

const Answers::Tip& nearest(const std::vector<Answers::Tip>& tips, Point position) {
  return *std::ranges::min_element(tips, {}, [&](const Answers::Tip& tip) {
    return std::abs(to_complex(tip.position) - to_complex(position));
  });
}

}  // namespace

void Sizes::cover(const Answers::Probe& probe) {
  if (probe.value) value = std::max(value, size_of(*probe.value));
  if (probe.gradient) gradient = std::max(gradient, size_of(*probe.gradient));
}

Error error_of(const Answers& answers, const Reference& reference) {
  const Answers& exact = reference.answers;
  const Sizes& sizes = reference.sizes;
  if (answers.tips.size() != exact.tips.size()) return {wrong, "the number of tips"};
  if (answers.probes.size() != exact.probes.size()) return {wrong, "the number of probes"};
  Error worst;
  const auto consider = [&](double error, const std::string& place) {
    error = std::isnan(error) ? wrong : error - reference.own_error;
    if (error > worst.size) worst = {error, place};
  };

  double largest_k = sizes.intensity;
  for (const Answers::Tip& tip : exact.tips)
    largest_k = std::max(largest_k, size_of(tip.intensity));
  for (const Answers::Tip& tip : exact.tips) {
    const Answers::Tip& found = nearest(answers.tips, tip.position);
    consider(relative_error<Complex>(found.intensity, tip.intensity, largest_k), "K");
    if (!tip.t_stress) continue;
    // A family with no reference for T gives it no size.
    const double own = reference.own_t_error > 0 ? reference.own_t_error / sizes.gradient : 0;
    consider((relative_error<Complex>(found.t_stress, tip.t_stress, sizes.gradient) - own) /
                 derivative_slack,
             "T");
  }
  for (const auto& [name, total] : exact.totals) {
    const auto found = answers.totals.find(name);
    consider(
        found == answers.totals.end() ? wrong : relative_error(found->second, total, sizes.total),
        "the total of " + name);
  }
  for (std::size_t k = 0; k < exact.probes.size(); ++k) {
    const bool is_on_boundary = reference.boundary_probes.contains(k);
    const std::string probe = (is_on_boundary ? "boundary probe " : "probe ") + std::to_string(k);
    consider(relative_error(answers.probes[k].value, exact.probes[k].value, sizes.value) -
                 reference.own_value_error,
             "the value at " + probe);
    consider(relative_error(answers.probes[k].gradient, exact.probes[k].gradient, sizes.gradient) /
                 (is_on_boundary ? derivative_slack : 1),
             "the derivatives at " + probe);
  }
  if (exact.remote_constant) {
    consider(relative_error<Complex>(answers.remote_constant, exact.remote_constant, sizes.value),
             "the remote constant");
  }
  return worst;
}

}  // namespace kerf::validation
