// The runs of each release, repeated and compared with what that release gave.

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include <pugixml.hpp>

#include "workspace.hpp"

namespace kerf::command {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

const fs::path here = KERF_SOURCE_DIR "/tests/compatibility";

/// The stored and the present value may each be off by the default tolerance, 1e-6.
constexpr double solve_limit = 2e-6;
/// Likewise for the 0.1% that holds for a growth.
constexpr double growth_limit = 2e-3;
/// The manual allows T and derivatives on the boundary 100 times the tolerance. A kink angle is in
/// degrees, which multiplies the error of KII / KI by about as much.
constexpr double derivative_limit = 100 * solve_limit;
const std::set<std::string> derivatives = {
    "T",         "kink_angle", "peak_hoop_stress", "peak_flux_density", "stress",
    "stress_xx", "stress_yy",  "stress_xy",        "gradient"};

/// These depend on the discretisation, so only their type is held. So does the place of a peak, if
/// the field is uniform or symmetric.
const std::set<std::string> free_values = {"unknowns", "error_estimate", "evaluations",
                                           "method",   "peak_x",         "peak_y"};

/// Expects all that a stored value holds in a present one, which may have more members.
class Comparison {
 public:
  Comparison(json stored, double limit) : stored_(std::move(stored)), limit_(limit) {
    measure(stored_, "");
  }

  void expect_in(const json& present) const { compare(stored_, present, "", ""); }

 private:
  /// The field that a member counts as. The parts of a peak go by the names of the CSV columns.
  static std::string field_of(const std::string& parent, const std::string& key) {
    if (!parent.starts_with("peak_") || key == "error_estimate") return key;
    return key == "position" ? "peak_x" : parent;
  }

  /// An error counts against the largest value of its field, or 1: the loads are of that order.
  void measure(const json& value, const std::string& field) {
    if (value.is_number()) {
      scales_[field] = std::max({scales_[field], std::abs(value.get<double>()), 1.0});
    } else if (value.is_structured()) {
      for (const auto& item : value.items()) {
        measure(item.value(), value.is_array() ? field : field_of(field, item.key()));
      }
    }
  }

  void compare(const json& stored, const json& present, const std::string& field,
               const std::string& place) const {
    ASSERT_STREQ(present.type_name(), stored.type_name()) << place;
    ASSERT_EQ(present.is_number_integer(), stored.is_number_integer()) << place;
    if (stored.is_object()) {
      for (const auto& item : stored.items()) {
        const std::string inner = place + '/' + item.key();
        ASSERT_TRUE(present.contains(item.key())) << inner << " is gone";
        compare(item.value(), present.at(item.key()), field_of(field, item.key()), inner);
      }
    } else if (stored.is_array()) {
      compare_lists(stored, present, field, place);
    } else if (free_values.contains(field)) {
      return;
    } else if (stored.is_number_float()) {
      const double limit = std::max(limit_, derivatives.contains(field) ? derivative_limit : 0);
      EXPECT_NEAR(present.get<double>(), stored.get<double>(), limit * scales_.at(field)) << place;
    } else {
      EXPECT_EQ(present, stored) << place;
    }
  }

  void compare_lists(const json& stored, const json& present, const std::string& field,
                     const std::string& place) const {
    if (field == "warnings") {
      EXPECT_TRUE(stored.empty() || !present.empty()) << "no warning in place of " << stored;
      for (const json& warning : present) EXPECT_TRUE(warning.is_string()) << warning;
    } else if (place.starts_with("/growth/paths/") && place.ends_with("/points")) {
      ASSERT_FALSE(present.empty()) << place;  // A path has as many points as a picture needs.
      compare(stored.front(), present.front(), field, place + "/first");
      compare(stored.back(), present.back(), field, place + "/last");
    } else {
      ASSERT_EQ(present.size(), stored.size()) << place;
      for (std::size_t i = 0; i < stored.size(); ++i) {
        compare(stored[i], present[i], field, place + '/' + std::to_string(i));
      }
    }
  }

  json stored_;
  double limit_;
  std::map<std::string, double> scales_;
};

std::vector<std::string> parts_of(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

/// A table without commas in its names, as {"columns": {heading: true}, "rows": [{heading: cell}]}.
json parse_table(const std::string& text) {
  const std::vector<std::string> lines = parts_of(text, '\n');
  const std::vector<std::string> headings = parts_of(lines.at(0), ',');
  json table = {{"rows", json::array()}};
  for (const std::string& heading : headings) table["columns"][heading] = true;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::vector<std::string> cells = parts_of(lines[i] + ',', ',');
    for (std::size_t k = 0; k < headings.size(); ++k) {
      const json cell = json::parse(cells.at(k), nullptr, false);
      table["rows"][i - 1][headings[k]] =
          cell.is_number() ? json(cell.get<double>()) : json(cells[k]);
    }
  }
  return table;
}

/// The arrays of a VTU file, as {section: {name: {"type", "components"}}}.
json parse_arrays(const std::string& text) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(text.c_str()));
  json arrays;
  for (const pugi::xpath_node& found : document.select_nodes("//DataArray")) {
    const pugi::xml_node array = found.node();
    arrays[array.parent().name()][array.attribute("Name").value()] = {
        {"type", array.attribute("type").value()},
        {"components", array.attribute("NumberOfComponents").as_int(1)}};
  }
  return arrays;
}

struct StoredRun {
  std::string name;
  fs::path release;
  int status = 0;
  std::string arguments;

  friend std::ostream& operator<<(std::ostream& stream, const StoredRun& run) {
    return stream << run.release.filename().string() << '/' << run.name;
  }
};

std::vector<StoredRun> stored_runs() {
  std::vector<StoredRun> runs;
  for (const fs::path& release : std::set<fs::path>(fs::directory_iterator(here / "results"), {})) {
    std::ifstream list(release / "runs.txt");
    StoredRun run;
    run.release = release;
    while (std::getline(list >> run.name >> run.status, run.arguments)) runs.push_back(run);
  }
  return runs;
}

class StoredResults : public Workspace, public ::testing::WithParamInterface<StoredRun> {
 protected:
  void compare_file(const fs::path& stored, const std::string& text, double limit) const {
    if (stored.extension() == ".vtu") {
      Comparison(parse_arrays(read(stored)), limit).expect_in(parse_arrays(text));
    } else if (stored.extension() == ".csv") {
      json table = parse_table(read(stored));
      if (stored.filename() == "boundary.csv") table.erase("rows");  // The samples may move.
      Comparison(table, limit).expect_in(parse_table(text));
    }
  }
};

TEST_P(StoredResults, AreStillGiven) {
  const StoredRun& run = GetParam();
  ASSERT_EQ(shell("cp " + project_file("tests/compatibility") + "/format*/* .").status, 0);
  const Outcome outcome = kerf(run.arguments + " --json");
  ASSERT_EQ(outcome.status, run.status) << outcome.err;

  const json stored = json::parse(read(run.release / (run.name + ".json")));
  const double limit = stored.contains("growth") ? growth_limit : solve_limit;
  const Comparison result(stored, limit);
  result.expect_in(outcome.json());

  const std::vector<std::string> files = parts_of(read(run.release / run.name / "files.txt"), '\n');
  EXPECT_EQ(files.empty(), !fs::exists(folder() / "out"));
  for (const std::string& file : files) {
    SCOPED_TRACE(file);
    const std::string text = read("out/" + file);
    ASSERT_NE(text, "");
    if (file == "result.json") result.expect_in(json::parse(text));
    compare_file(run.release / run.name / file, text, limit);
  }
}

INSTANTIATE_TEST_SUITE_P(Released, StoredResults, ::testing::ValuesIn(stored_runs()));

}  // namespace
}  // namespace kerf::command
