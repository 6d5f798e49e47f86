#include "io/results/listings.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <memory>
#include <numeric>

#include <fmt/format.h>

namespace kerf::io {

namespace {

/// A peak is flat, so its position is known only to the root of its value's accuracy.
constexpr double peak_position_accuracy = 1e-3;

std::size_t index_of_largest(const std::vector<double>& values) {
  return std::ranges::max_element(values) - values.begin();
}

}  // namespace

Table Listing::table() const {
  const std::vector<const Column*> columns = records.flattened();
  std::vector<std::string> heading;
  for (const Column* column : columns) {
    std::ranges::copy(column->labels, std::back_inserter(heading));
  }
  if (heading.empty()) return {};
  std::vector<std::size_t> order(records.size());
  std::iota(order.begin(), order.end(), 0);
  if (!ranked_by.empty() && order.size() > Table::most_rows) {
    const std::vector<double>& ranks = records[ranked_by].as<double>();
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return ranks[i]; });
  }
  return Table(heading).add_rows(order, [&](std::size_t record) {
    std::vector<std::string> row;
    for (const Column* column : columns) {
      std::ranges::move(column->cells(record), std::back_inserter(row));
    }
    return row;
  });
}

Column Field::column(const std::vector<Sample>& samples) const {
  return {name, std::visit([&](const auto& get) -> Values { return values_of(samples, get); }, of)};
}

Column position_column(std::vector<Point> points, std::vector<std::string> labels, Format format) {
  return {"position", std::move(points), std::move(labels), std::move(format), ""};
}

Listing tip_listing(Records records, std::string note) {
  return {.name = "tips",
          .records = std::move(records),
          .csv_file = tips_file,
          .title = "Cracks",
          .note = std::move(note),
          .ranked_by = "energy_release_rate"};
}

Listing probe_listing(std::vector<Point> positions, const std::vector<Sample>& samples,
                      const std::vector<Field>& fields, const Precision& precision) {
  const auto as_typed = [](double value, std::size_t) { return fmt::format("{}", value); };
  const auto errors =
      std::make_shared<const std::vector<double>>(values_of(samples, &Sample::error_estimate));
  Records records;
  records.columns.push_back(position_column(std::move(positions), {"Probe"}, as_typed));
  for (const Field& field : fields) {
    Column& column = records.columns.emplace_back(field.column(samples));
    column.labels = field.labels;
    column.format = [errors, precision, scale = field.scale](double value, std::size_t probe) {
      return format_of(precision.at(scale, (*errors)[probe]))(value, probe);
    };
  }
  records.columns.push_back({"error_estimate", *errors});
  return {
      .name = "probes", .records = std::move(records), .csv_file = probes_file, .title = "Probes"};
}

Listing boundary_listing(std::vector<std::string> names, const std::vector<double>& lengths,
                         std::vector<Column> own) {
  const auto length_text = [](double length, std::size_t) {
    return Digits{length, length_accuracy}.trimmed(length);
  };
  Records records{
      {{"group", std::move(names), {"Boundary"}}, {"length", lengths, {"length"}, length_text}}};
  records.append(std::move(own));
  return {.name = "boundaries",
          .records = std::move(records),
          .form = Listing::Form::by_name,
          .csv_file = boundaries_file,
          .title = "Boundaries"};
}

Column peak_column(const std::string& name, const std::string& label,
                   const std::vector<Peak>& peaks, const std::vector<double>& lengths, double scale,
                   const Precision& precision) {
  const auto value_text = [=](double value, std::size_t group) {
    return std::isnan(value) ? "infinite"
                             : precision.derivative(scale, peaks[group].error_estimate)(value);
  };
  const auto position_text = [=](double coordinate, std::size_t group) {
    const bool vanishes = value_text(to_value(peaks[group].value), group) == "0";
    return vanishes ? dash : Digits{lengths[group], peak_position_accuracy}.trimmed(coordinate);
  };
  Records parts{
      {{"value", values_of(peaks, &Peak::value), {label}, value_text, name},
       {"position", values_of(peaks, &Peak::position), {"at"}, position_text, "peak"},
       {"error_estimate", values_of(peaks, &Peak::error_estimate), {}, {}, std::nullopt}}};
  return {name, Parts{std::make_shared<Records>(std::move(parts))}};
}

std::vector<Labelled> highlights_of(const Description& description, const Emphasis& emphasis) {
  if (const Records& tips = description.tips.records; tips.size() > 0) {
    const std::size_t tip = index_of_largest(tips["energy_release_rate"].as<double>());
    std::vector<Labelled> highlights = {
        {tips.size() == 1 ? "Crack tip" : "Most loaded tip", tips["position"].cells(tip).front()}};
    for (const std::string& name : emphasis.factors) {
      highlights.emplace_back(tips[name].labels.front(), tips[name].cells(tip).front());
    }
    return highlights;
  }
  const Records& groups = description.boundaries.records;
  if (groups.size() == 0) return {};
  const std::size_t group = index_of_largest(emphasis.ranks);
  const Records total{{groups[emphasis.total]}};
  return {{emphasis.phrase + " \u201c" + groups["group"].cells(group).front() + "\u201d",
           total.flattened().front()->cells(group).front()}};
}

}  // namespace kerf::io
