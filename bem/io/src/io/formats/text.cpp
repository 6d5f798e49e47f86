#include "io/formats/text.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include <fmt/format.h>

#include "io/encoding.hpp"

namespace kerf::io {

namespace {

using Row = std::vector<std::string>;

/// T and derivatives on the boundary may miss the tolerance by this factor.
constexpr double derivative_allowance = 100;

double size_of(double value) {
  return std::abs(value);
}

double size_of(Vector vector) {
  return std::hypot(vector.x, vector.y);
}

double size_of(const Stress& stress) {
  return std::max({std::abs(stress.xx), std::abs(stress.yy), std::abs(stress.xy)});
}

template <class T>
double size_of(const std::optional<T>& value) {
  return value ? size_of(*value) : 0;
}

double size_of(const Peak& peak) {
  return size_of(peak.value);
}

template <class Item, class Quantity>
double largest(const std::vector<Item>& items, const Quantity& quantity) {
  double result = 0;
  for (const Item& item : items) result = std::max(result, size_of(std::invoke(quantity, item)));
  return result;
}

/// Decides how many digits each result of one solution deserves.
class Precision {
 public:
  template <class S>
  Precision(const S& solution, double tolerance)
      : accuracy_(std::max(tolerance, solution.error_estimate())) {
    const auto take = [this](double length) {
      shortest_ = std::min(shortest_, length);
      longest_ = std::max(longest_, length);
    };
    for (const auto& crack : solution.cracks()) take(crack.length);
    for (const auto& boundary : solution.boundaries()) take(boundary.length);
    if (longest_ == 0) shortest_ = longest_ = 1;
  }

  /// Of the cracks and boundary groups.
  /// @{
  [[nodiscard]] double shortest() const { return shortest_; }
  [[nodiscard]] double longest() const { return longest_; }
  /// @}

  /// For a quantity that reaches `size`, where the loads could have made it `natural`. If it is
  /// far below that it is noise, and is judged against the natural size.
  [[nodiscard]] Digits digits(double size, double natural) const {
    return {size > std::min(accuracy_, 1e-6) * natural ? size : natural, accuracy_};
  }

  /// For a value with an error estimate of its own.
  [[nodiscard]] Digits at(double scale, double error_estimate) const {
    return {scale, std::max(accuracy_, error_estimate)};
  }

  [[nodiscard]] Digits derivative(double scale) const {
    return {scale, derivative_allowance * accuracy_};
  }

  [[nodiscard]] Digits peak(double scale, const Peak& peak) const {
    return at(scale, std::max(derivative_allowance * accuracy_, peak.error_estimate));
  }

  [[nodiscard]] std::string position(Point point) const { return pair(point, {shortest_, 1e-6}); }

  static std::string pair(Point point, Digits digits) {
    return fmt::format("({}, {})", digits.trimmed(point.x), digits.trimmed(point.y));
  }

 private:
  double accuracy_;
  double shortest_ = std::numeric_limits<double>::infinity();
  double longest_ = 0;
};

template <class T>
std::string show(const Digits& digits, const std::optional<T>& value, double T::*component) {
  return value ? digits(*value.*component) : "-";
}

std::string show(const Digits& digits, const std::optional<double>& value) {
  return value ? digits(*value) : "-";
}

std::string show_probe(Point position) {
  return fmt::format("({}, {})", position.x, position.y);
}

/// The row of a boundary group, with the two totals that depend on the physics.
template <class Boundary>
Row boundary_row(const Boundary& boundary, const Row& totals, const Peak& peak, Digits digits) {
  const Digits length{boundary.length, 1e-6};
  const bool vanishes = peak.value && digits(*peak.value) == "0";
  return {boundary.name,
          length.trimmed(boundary.length),
          totals[0],
          totals[1],
          peak.value ? digits(*peak.value) : "infinite",
          vanishes ? "-" : Precision::pair(peak.position, {boundary.length, 1e-3})};
}

template <class Tip>
std::vector<Tip> in_table_order(std::vector<Tip> tips) {
  if (tips.size() > Table::most_rows) {
    std::ranges::stable_sort(tips, std::greater(), &Tip::energy_release_rate);
  }
  return tips;
}

/// The first `n_factors` intensity factors of the most loaded tip.
template <class Tip, class MakeRow>
void highlight_tip(const std::vector<Tip>& tips, const MakeRow& tip_row, int n_factors,
                   ResultTables& tables) {
  if (tips.empty()) return;
  const Row row = tip_row(*std::ranges::max_element(tips, {}, &Tip::energy_release_rate));
  tables.highlights.emplace_back(tips.size() == 1 ? "Crack tip" : "Most loaded tip", row[1]);
  for (int i = 2; i < 2 + n_factors; ++i) {
    tables.highlights.emplace_back(tables.tips.rows().front()[i], row[i]);
  }
}

/// The group for which size(group) is largest, unless there is a tip to show.
template <class Boundary, class Size, class MakeRow>
void highlight_group(const std::vector<Boundary>& groups, const Size& size,
                     const MakeRow& group_row, const std::string& label, int column,
                     ResultTables& tables) {
  if (groups.empty() || !tables.highlights.empty()) return;
  const Row row = group_row(*std::ranges::max_element(groups, {}, size));
  tables.highlights.emplace_back(label + " \u201c" + row[0] + "\u201d", row[column]);
}

Table contact_table(const std::vector<ContactStretch>& stretches, const Precision& precision) {
  const Digits length = precision.at(precision.shortest(), 1e-6);
  const auto row = [&](const ContactStretch& stretch) -> Row {
    return {stretch.crack, name_of(stretch.state), Precision::pair(stretch.from, length),
            Precision::pair(stretch.to, length), length.trimmed(stretch.length)};
  };
  return Table({"Contact", "state", "from", "to", "length"}).add_rows(stretches, row);
}

/// A life is integrated over steps, so it has fewer digits than a K has.
std::string show_cycles(double cycles) {
  if (!std::isfinite(cycles) || cycles < 1e3 || cycles >= 1e9) return fmt::format("{:.4g}", cycles);
  const double unit = std::pow(10.0, std::floor(std::log10(cycles)) - 3);
  return fmt::format("{:.0f}", std::round(cycles / unit) * unit);
}

/// The first whose K_eq is the largest within the accuracy, so that noise does not choose between
/// tips that mirror each other.
const GrowingTip& leading_tip(const GrowthStep& step, double accuracy) {
  const double most = std::ranges::max_element(step.tips, {}, &GrowingTip::K_eq)->K_eq;
  return *std::ranges::find_if(step.tips, [&](const GrowingTip& tip) {
    return !(tip.K_eq < most - accuracy * std::abs(most));
  });
}

Table step_table(const Growth& growth, const Precision& precision, const Digits& k) {
  const std::size_t last = growth.steps.size() - 1;
  const std::size_t stride =
      std::max<std::size_t>(1, (last + Table::most_rows - 2) / (Table::most_rows - 1));
  std::vector<std::size_t> numbers;
  for (std::size_t n = 0; n < last; n += stride) numbers.push_back(n);
  numbers.push_back(last);

  const Digits length{precision.shortest(), 1e-4};
  const auto row = [&](std::size_t n) {
    const GrowthStep& step = growth.steps[n];
    Row cells{std::to_string(n), "-", "-", "-", "-", "-", "-"};
    if (!step.tips.empty()) {
      const GrowingTip& tip = leading_tip(step, k.accuracy);
      cells = {cells[0],
               terminal_text(tip.crack),
               Precision::pair(tip.position, length),
               length.trimmed(tip.crack_length),
               k(tip.KI),
               k(tip.KII),
               k(tip.K_eq)};
    }
    if (growth.cycles) cells.push_back(step.cycles ? show_cycles(*step.cycles) : "-");
    return cells;
  };
  Row heading{"Step", "crack", "leading tip", "crack length", "KI", "KII", "K_eq"};
  if (growth.cycles) heading.emplace_back("cycles");
  return Table(heading).add_rows(numbers, row);
}

void add_growth(const Growth& growth, const Precision& precision, Digits k, ResultTables& tables) {
  for (const GrowthStep& step : growth.steps) {
    k.scale = std::max(k.scale, largest(step.tips, &GrowingTip::K_eq));
  }
  tables.steps = step_table(growth, precision, k);
  const std::size_t n_steps = growth.steps.size() - 1;
  tables.growth_summary =
      fmt::format("Growth ended after {} step{}{}, because {}.", n_steps, n_steps == 1 ? "" : "s",
                  growth.cycles ? " and " + show_cycles(*growth.cycles) + " cycles" : "",
                  reason_for(growth.stop));
  tables.closing += tables.growth_summary + '\n';
  tables.highlights = {{"Growth ended by", name_of(growth.stop)},
                       {"Steps", std::to_string(n_steps)}};
  if (growth.cycles) {
    // The life of an arrested crack has no end.
    const char* label = growth.stop == GrowthStop::arrested ? "Cycles until arrest" : "Cycles";
    tables.highlights.emplace_back(label, show_cycles(*growth.cycles));
  }
  if (const GrowthStep& last = growth.steps.back(); !last.tips.empty()) {
    tables.highlights.emplace_back("Final K_eq", k(leading_tip(last, k.accuracy).K_eq));
  }
}

std::string summary(const Solution& solution, double tolerance) {
  return fmt::format("{}: error estimate {:.1e}, tolerance {:g}, {} unknowns.\n",
                     solution.converged() ? "Converged" : "NOT CONVERGED",
                     solution.error_estimate(), tolerance, solution.n_unknowns());
}

}  // namespace

ResultTables result_tables(const PotentialResult& result, double tolerance, double conductivity) {
  using Boundary = PotentialBoundary;
  const PotentialSolution& solution = result.solution;
  const Precision precision(solution, tolerance);
  const auto tips = in_table_order(solution.tips());
  const auto boundaries = solution.boundaries();
  const auto probes = solution.probes();

  const double largest_k = largest(tips, &PotentialTip::KIII);
  const double level = largest(boundaries, &Boundary::mean_potential);
  const double loading =
      std::max({largest(boundaries, [](const Boundary& b) { return size_of(b.flux) / b.length; }),
                largest(boundaries, &Boundary::peak_flux_density),
                largest_k / std::sqrt(precision.longest())});
  const double implied = std::max(conductivity * level / precision.longest(),
                                  conductivity * largest(probes, &PotentialProbe::gradient));
  const double density = precision.digits(loading, implied).scale;
  const double variation = density * precision.longest() / conductivity;

  const Digits k = precision.digits(largest_k, density * std::sqrt(precision.shortest()));
  const Digits rate{k.scale * k.scale / conductivity, k.accuracy};
  const Digits flux =
      precision.digits(largest(boundaries, &Boundary::flux), density * precision.longest());
  const Digits potential =
      precision.digits(std::max(level, largest(probes, &PotentialProbe::potential)), variation);

  const auto tip_row = [&](const PotentialTip& tip) -> Row {
    return {tip.crack, precision.position(tip.position), k(tip.KIII),
            rate(tip.energy_release_rate)};
  };
  const auto group_row = [&](const Boundary& boundary) {
    const Peak& peak = boundary.peak_flux_density;
    return boundary_row(boundary, {show(flux, boundary.flux), potential(boundary.mean_potential)},
                        peak, precision.peak(density, peak));
  };
  const auto probe_row = [&](const PotentialProbe& probe) -> Row {
    const Digits gradient = precision.at(density / conductivity, probe.error_estimate);
    return {show_probe(probe.position),
            show(precision.at(potential.scale, probe.error_estimate), probe.potential),
            show(gradient, probe.gradient, &Vector::x), show(gradient, probe.gradient, &Vector::y)};
  };

  ResultTables tables{
      Table({"Crack", "tip", "KIII", "G"}).add_rows(tips, tip_row),
      Table({"Boundary", "length", "flux", "mean potential", "peak flux density", "at"})
          .add_rows(boundaries, group_row),
      Table({"Probe", "potential", "du/dx", "du/dy"}).add_rows(probes, probe_row)};
  highlight_tip(tips, tip_row, 1, tables);
  const auto inflow = [](const Boundary& b) { return b.flux.value_or(0); };
  highlight_group(boundaries, inflow, group_row, "Flux through", 2, tables);
  if (const auto constant = solution.remote_constant()) {
    const Digits digits{std::max(potential.scale, std::abs(*constant)), potential.accuracy};
    tables.highlights.emplace_back("Remote constant", digits(*constant));
    tables.closing = fmt::format("Remote constant: {}\n\n", digits(*constant));
  }
  tables.closing += summary(solution, tolerance);
  return tables;
}

ResultTables result_tables(const ElasticResult& result, double tolerance, double young) {
  using Boundary = ElasticBoundary;
  const ElasticSolution& solution = result.solution;
  const Precision precision(solution, tolerance);
  const auto tips = in_table_order(solution.tips());
  const auto boundaries = solution.boundaries();
  const auto probes = solution.probes();

  const double largest_k =
      std::max(largest(tips, &ElasticTip::KI), largest(tips, &ElasticTip::KII));
  const double largest_displacement = largest(probes, &ElasticProbe::displacement);
  const double loading =
      std::max({largest(boundaries, [](const Boundary& b) { return size_of(b.force) / b.length; }),
                largest(boundaries, &Boundary::peak_hoop_stress), largest(tips, &ElasticTip::T),
                largest_k / std::sqrt(precision.longest())});
  const double implied = std::max(young * largest_displacement / precision.longest(),
                                  largest(probes, &ElasticProbe::stress));
  const double stress = precision.digits(loading, implied).scale;

  const Digits k = precision.digits(largest_k, stress * std::sqrt(precision.shortest()));
  const Digits rate{k.scale * k.scale / young, k.accuracy};
  const Digits t = precision.derivative(stress);
  const Digits angle{100, std::max(k.accuracy, 1e-4)};
  const Digits force =
      precision.digits(largest(boundaries, &Boundary::force), stress * precision.longest());
  const double displacement =
      precision.digits(largest_displacement, stress * precision.shortest() / young).scale;

  const auto tip_row = [&](const ElasticTip& tip) -> Row {
    return {tip.crack,
            precision.position(tip.position),
            k(tip.KI),
            k(tip.KII),
            t(tip.T),
            angle(tip.kink_angle),
            rate(tip.energy_release_rate)};
  };
  const auto group_row = [&](const Boundary& boundary) {
    const Peak& peak = boundary.peak_hoop_stress;
    return boundary_row(
        boundary,
        {show(force, boundary.force, &Vector::x), show(force, boundary.force, &Vector::y)}, peak,
        precision.peak(stress, peak));
  };
  const auto probe_row = [&](const ElasticProbe& probe) -> Row {
    const Digits u = precision.at(displacement, probe.error_estimate);
    const Digits sigma = precision.at(stress, probe.error_estimate);
    return {show_probe(probe.position),
            show(u, probe.displacement, &Vector::x),
            show(u, probe.displacement, &Vector::y),
            show(sigma, probe.stress, &Stress::xx),
            show(sigma, probe.stress, &Stress::yy),
            show(sigma, probe.stress, &Stress::xy)};
  };

  ResultTables tables{
      Table({"Crack", "tip", "KI", "KII", "T", "kink angle", "G"}).add_rows(tips, tip_row),
      Table({"Boundary", "length", "force x", "force y", "peak hoop stress", "at"})
          .add_rows(boundaries, group_row),
      Table({"Probe", "ux", "uy", "stress xx", "stress yy", "stress xy"})
          .add_rows(probes, probe_row),
      contact_table(solution.contact(), precision)};
  highlight_tip(tips, tip_row, 2, tables);
  const auto peak = [](const Boundary& b) {
    return std::abs(b.peak_hoop_stress.value.value_or(std::numeric_limits<double>::infinity()));
  };
  highlight_group(boundaries, peak, group_row, "Peak hoop stress, on", 4, tables);
  if (result.growth) add_growth(*result.growth, precision, k, tables);
  tables.closing += summary(solution, tolerance);
  return tables;
}

}  // namespace kerf::io
