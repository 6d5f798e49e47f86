#include "made/quadratic_mesh.hpp"

#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

namespace kerf::validation {
namespace {

/// A file in a folder of its own, which is removed with this object.
class TemporaryFile {
 public:
  TemporaryFile(const std::string& name, const std::string& text) {
    std::random_device device;
    do {
      folder_ = std::filesystem::temp_directory_path() / ("kerf-sweep-" + std::to_string(device()));
    } while (!std::filesystem::create_directory(folder_));
    path_ = folder_ / name;
    std::ofstream(path_) << text;
  }
  ~TemporaryFile() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path folder_;
  std::filesystem::path path_;
};

}  // namespace

Geometry quadratic_mesh(const Frame& frame, const std::vector<Loop>& loops) {
  constexpr int three_node_line = 8;
  std::ostringstream names;
  std::ostringstream nodes;
  std::ostringstream elements;
  nodes.precision(std::numeric_limits<double>::max_digits10);
  int n_elements = 0;
  int group = 0;
  for (const Loop& loop : loops) {
    names << "1 " << ++group << " \"" << loop.name << "\"\n";
    const int first = 2 * n_elements + 1;
    const int n_nodes = 2 * loop.n_elements;
    for (int k = 0; k < n_nodes; ++k) {
      const Point p = frame.place(loop.path(1.0 * k / n_nodes));
      nodes << first + k << ' ' << p.x << ' ' << p.y << " 0\n";
      if (k % 2 != 0) continue;
      elements << ++n_elements << ' ' << three_node_line << " 2 " << group << ' ' << group << ' '
               << first + k << ' ' << first + (k + 2) % n_nodes << ' ' << first + k + 1 << '\n';
    }
  }
  std::ostringstream text;
  text << "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
       << "$PhysicalNames\n"
       << group << '\n'
       << names.str() << "$EndPhysicalNames\n"
       << "$Nodes\n"
       << 2 * n_elements << '\n'
       << nodes.str() << "$EndNodes\n"
       << "$Elements\n"
       << n_elements << '\n'
       << elements.str() << "$EndElements\n";
  return read_mesh(TemporaryFile("loops.msh", text.str()).path());
}

}  // namespace kerf::validation
