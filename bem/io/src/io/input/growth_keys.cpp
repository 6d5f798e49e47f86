#include "io/input/growth_keys.hpp"

#include <cmath>
#include <string_view>

#include "io/input/values.hpp"

namespace kerf::io {

namespace {

/// A number for which is_valid(number) holds. `expected` says that in words.
template <class IsValid>
double read_valid(const Entry& entry, std::string_view expected, const IsValid& is_valid) {
  if (!entry.is_number() && !entry.is_text()) entry.fail_expecting(expected);
  const double value = read_number(entry);
  if (!is_valid(value)) entry.fail_expecting(expected);
  return value;
}

double read_positive(const Entry& entry, std::string_view expected) {
  return read_valid(entry, expected, [](double value) { return value > 0; });
}

ParisLaw read_paris(const Entry& table) {
  const Entry factor = table.require("C", "the factor of da/dN = C (delta K)^m");
  const Entry exponent = table.require("m", "the exponent of da/dN = C (delta K)^m");
  return {.C = read_positive(factor, "a factor above 0"),
          .m = read_positive(exponent, "an exponent above 0, such as 3")};
}

}  // namespace

std::optional<GrowthOptions> read_growth(const Entry& file) {
  const auto table = file.find("growth");
  if (!table) return std::nullopt;
  GrowthOptions growth;
  growth.increment =
      read_positive(table->require("increment", "the advance of the fastest tip in one step"),
                    "a length above 0");
  growth.steps = static_cast<int>(read_valid(
      table->require("steps", "the most steps to take"), "a whole number from 1 to 1000000",
      [](double n) { return n >= 1 && n <= 1e6 && n == std::floor(n); }));
  if (const auto paris = table->find("paris")) growth.paris = read_paris(*paris);
  if (const auto ratio = table->find("load_ratio")) {
    growth.load_ratio = read_valid(*ratio, "the least load of a cycle over the largest, below 1",
                                   [](double value) { return value < 1; });
  }
  if (const auto threshold = table->find("threshold")) {
    growth.threshold =
        read_valid(*threshold, "a range of K, 0 or above", [](double value) { return value >= 0; });
  }
  if (const auto toughness = table->find("toughness")) {
    growth.toughness = read_positive(*toughness, "a value of K above 0");
  }
  return growth;
}

}  // namespace kerf::io
