// The results for a terminal.

#include <string>

#include <fmt/format.h>

#include <kerf/io/results.hpp>

#include "io/description.hpp"

namespace kerf {

std::string to_text(const Results& results) {
  const io::Description& description = results.description();
  std::string text = description.growth ? description.growth->steps.text() : "";
  text += description.tips.table().text();
  std::string lines;
  for (const io::Listing& listing : description.others) {
    if (listing.form != io::Listing::Form::single) {
      text += listing.table().text();
    } else if (const io::Table table = listing.table(); !table.is_empty()) {
      const auto& rows = table.rows();
      for (std::size_t i = 0; i < rows[0].size(); ++i)
        lines += rows[0][i] + ": " + rows[1][i] + '\n';
      lines += '\n';
    }
  }
  text += description.boundaries.table().text() + description.probes.table().text() + lines;
  if (description.growth) text += description.growth->sentence + '\n';
  const Solution& solution = description.solution;
  return text + fmt::format("{}: error estimate {:.1e}, tolerance {:g}, {} unknowns.\n",
                            solution.converged() ? "Converged" : "NOT CONVERGED",
                            solution.error_estimate(), solution.options().tolerance,
                            solution.n_unknowns());
}

}  // namespace kerf
