#pragma once

// The two stages of data_files(), so that the report can draw the scene that the files hold.

#include <functional>
#include <string>
#include <vector>

#include <kerf/io/output_folder.hpp>

#include "io/description.hpp"

namespace kerf::io {

struct SampledFields {
  /// Empty if the fields could not be evaluated.
  Scene scene;
  /// As Output::warnings.
  std::vector<std::string> warnings;
};

/// A solve takes care only of the results that were asked for. If that has left the fields rough
/// elsewhere, this samples a second one, and the results stay as they are.
[[nodiscard]] SampledFields sample_fields(const Description& description,
                                          const std::function<void()>& on_second_solve = {});

/// The same files for every problem, so that none is left over in a folder from another.
[[nodiscard]] std::vector<OutputFile> data_files(const Description& description,
                                                 const Scene& scene);
[[nodiscard]] std::vector<std::string> data_file_names();

}  // namespace kerf::io
