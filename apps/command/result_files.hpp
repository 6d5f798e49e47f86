#pragma once

// The files of kerf solve --out.

#include <string>

#include "io/input/problem_file.hpp"
#include "io/results/results.hpp"
#include "output_folder.hpp"

namespace kerf::command {

/// Throws InputError if one of the files could not go into the folder.
void check_result_files(const OutputFolder& folder);

/// Writes all of them. `json` is the text of result.json.
/// @{
void write_result_files(const OutputFolder& folder, const io::ProblemFile& file,
                        const io::PotentialResult& result, std::string json);
void write_result_files(const OutputFolder& folder, const io::ProblemFile& file,
                        const io::ElasticResult& result, std::string json);
/// @}

}  // namespace kerf::command
