#pragma once

#include <unistd.h>

#include <array>
#include <complex>
#include <filesystem>
#include <fstream>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include <kerf/meshes/geometry.hpp>

namespace kerf::test {

/// A curve, and the parameters at which its elements meet. Its group is a number.
struct MeshedCurve {
  int group;
  std::function<std::complex<double>(double)> position;
  std::vector<double> joints;
};

/// The ends of n steps. Each inner one is moved at random by up to `unevenness` of a step.
inline std::vector<double> steps(double from, double to, int n, double unevenness = 0,
                                 unsigned seed = 1) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> shift(-1, 1);
  std::vector<double> ends{from};
  for (int i = 1; i < n; ++i) {
    ends.push_back(from + (to - from) * (i + unevenness * shift(random)) / n);
  }
  ends.push_back(to);
  return ends;
}

inline auto ellipse(double a, double b, std::complex<double> center = 0) {
  return [=](double t) { return center + std::complex(a * std::cos(t), b * std::sin(t)); };
}

/// One straight element.
inline MeshedCurve meshed_line(int group, std::complex<double> from, std::complex<double> to) {
  return {group, [=](double t) { return from + t * (to - from); }, {0, 1}};
}

/// Writes the curves as Gmsh lines of order 1 to 5, with this many digits, and reads them back.
inline Geometry meshed(const std::vector<MeshedCurve>& curves, int order, int n_digits = 17) {
  constexpr std::array types{0, 1, 8, 26, 27, 28};
  std::vector<std::complex<double>> nodes;
  std::vector<int> groups;
  for (const auto& [group, position, joints] : curves) {
    for (std::size_t i = 0; i + 1 < joints.size(); ++i) {
      groups.push_back(group);
      nodes.insert(nodes.end(), {position(joints[i]), position(joints[i + 1])});
      for (int k = 1; k < order; ++k) {
        nodes.push_back(position(joints[i] + (joints[i + 1] - joints[i]) * k / order));
      }
    }
  }
  const auto path =
      std::filesystem::temp_directory_path() / ("kerf-lines-" + std::to_string(getpid()) + ".msh");
  std::ofstream file(path);
  file.precision(n_digits);
  file << "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" << nodes.size() << '\n';
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    file << i + 1 << ' ' << nodes[i].real() << ' ' << nodes[i].imag() << " 0\n";
  }
  file << "$EndNodes\n$Elements\n" << groups.size() << '\n';
  for (std::size_t i = 0; i < groups.size(); ++i) {
    file << i + 1 << ' ' << types.at(order) << " 2 " << groups[i] << " 1";
    for (int k = 0; k <= order; ++k) file << ' ' << i * (order + 1) + k + 1;
    file << '\n';
  }
  file << "$EndElements\n" << std::flush;
  Geometry geometry = read_mesh(path);
  std::filesystem::remove(path);
  return geometry;
}

}  // namespace kerf::test
