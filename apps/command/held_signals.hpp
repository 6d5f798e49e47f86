#pragma once

#include <vector>

#include <kerf/io/output_folder.hpp>

namespace kerf::command {

/// Writes the files of --out. A signal that ends the process waits until they are all in place, or
/// until the temporary files are gone.
void write_holding_signals(const OutputFolder& folder, const std::vector<OutputFile>& files);

}  // namespace kerf::command
