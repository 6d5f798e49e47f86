#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <numbers>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include <kerf/meshes/summary.hpp>

#include "meshes/layout.hpp"

namespace kerf::meshes {

constexpr double pi = std::numbers::pi;
using Names = std::vector<std::string>;
using Lengths = std::map<std::string, double>;

inline Point to_point(Complex z) {
  return {z.real(), z.imag()};
}

/// The square from (0, 0) to (1, 1), in the group "wall".
Geometry unit_square();
void add_box(Geometry& geometry, const std::string& name, Point low, Point high);

/// Roles with these cracks, electrodes and materials, exterior if no curve is closed.
Roles roles_of(const Geometry& geometry, const Names& cracks = {}, const Names& electrodes = {},
               const Names& materials = {});

/// Arranges, and checks all that Layout and Segment promise.
Layout checked_arrange(const Geometry& geometry, const Roles& roles);
/// The same, with roles_of.
Layout checked_layout(const Geometry& geometry, const Names& cracks = {},
                      const Names& electrodes = {});

/// Of the domain; for an exterior one, minus that of the obstacles.
double area_of(const Layout& layout);
/// Of a material, or of the background.
double area_in(const Layout& layout, int material);
double interface_length(const Layout& layout);
double length_of(const Layout& layout, const std::string& group);
/// The ends that no other edge shares, in the order of the edges.
std::vector<Complex> tips_of(const Layout& layout);
/// The largest angle between the tangents of two edges that follow each other.
double largest_kink(const Layout& layout);
/// The largest size of a function at points all along the edges.
double largest_on(const Layout& layout, const std::function<double(Complex)>& function);

testing::AssertionResult mentions(const std::string& text, const Names& phrases);
/// Whether the action throws an InputError that holds each phrase and, if given, blames the group.
testing::AssertionResult is_refused(const std::function<void()>& action, const Names& phrases,
                                    const std::string& group = {});
testing::AssertionResult is_refused(const Geometry& geometry, const Roles& roles,
                                    const Names& phrases, const std::string& group = {});

/// The path of a file in meshes/samples.
std::string sample(const std::string& name);
Geometry read_bytes_as_mesh(const std::string& bytes);
MeshSummary summary_of(const std::string& bytes);
Lengths lengths_in(const MeshSummary& mesh);
/// Whether reading a file of these bytes is refused with its name and each phrase.
testing::AssertionResult is_text_refused(const std::string& bytes, Names phrases);
/// A Gmsh file of version 2.2. Each node is "number x y z", and each element "type group nodes...".
std::string msh(const Names& nodes, const Names& elements);
Geometry mesh_of(const Names& nodes, const Names& elements);
/// The text with every occurrence replaced.
std::string replaced(std::string text, const std::string& old_part, const std::string& new_part);

/// A file that lasts as long as this object.
class ScratchFile {
 public:
  explicit ScratchFile(const std::string& bytes, const char* extension = ".msh");
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace kerf::meshes
