#pragma once

// Problems and folders for the tests of kerf::io and kerf::report.

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>

#include <kerf/bem/problem.hpp>
#include <kerf/io/output_folder.hpp>

namespace kerf::test {

/// An empty folder that goes away with all that is in it.
class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::string name = std::filesystem::temp_directory_path() / "kerf-io-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    path_ = name;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  [[nodiscard]] std::string read(const std::string& name) const {
    return (std::ostringstream() << std::ifstream(path_ / name, std::ios::binary).rdbuf()).str();
  }

  [[nodiscard]] auto n_files() const {
    return std::distance(std::filesystem::directory_iterator(path_), {});
  }

 private:
  std::filesystem::path path_;
};

inline const std::string& content_of(const Output& output, const std::string& name) {
  const auto file = std::ranges::find(output.files, name, &OutputFile::name);
  if (file == output.files.end()) throw std::out_of_range("no file " + name);
  return file->content;
}

/// The crack "flaw" from (-1, 0) to (1, 0) under a remote tension of 3, so that KI = 3 sqrt(pi).
inline ElasticProblem griffith_crack() {
  Geometry geometry;
  geometry.add_polyline("flaw", {{-1, 0}, {1, 0}});
  ElasticProblem problem(geometry, {.young = 200, .poisson = 0.25});
  problem.add_crack("flaw");
  problem.set_remote_stress({.yy = 3});
  return problem;
}

/// The unit disc "core" of conductivity 3 in a remote gradient (2, 0). The gradient in it is (1,
/// 0).
inline PotentialProblem conducting_inclusion() {
  Geometry geometry;
  geometry.add_circle("core", {0, 0}, 1);
  PotentialProblem problem(geometry);
  problem.add_region("core", {.conductivity = 3});
  problem.set_remote_gradient({2, 0});
  return problem;
}

}  // namespace kerf::test
