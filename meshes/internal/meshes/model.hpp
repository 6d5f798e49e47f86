#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "meshes/layout.hpp"

namespace kerf::meshes {

struct RawMesh;

/// Where a curve came from. Of two mesh edges that coincide, the later kind prevails.
enum class Source : std::uint8_t {
  region,  ///< Encloses a material, and does nothing else.
  typed,
  mesh_line,      ///< A line of a mesh that has no cells.
  embedded_line,  ///< A line of a mesh with cells, off their boundary. Ignored unless named.
  cell_boundary,  ///< The side of one cell, which lies on its left.
  slit,           ///< The coincident sides of two cells.
};

/// An edge on its way from the input to a Layout. The indices of its vertices and sides are set
/// by the stages in topology/.
struct Piece : Edge {
  Source source = Source::typed;
  /// Shared by the pieces of one typed curve, or of one connected line of a mesh.
  int curve = 0;
  /// Shared by the pieces of one mesh edge, polyline side, arc or formula. In a Model it never
  /// falls from one piece to the next, and is no less than `curve`.
  int unit = 0;
  /// The extent of the whole curve.
  double size = 0;
  /// Ends nearer than the smaller `reach` plus the larger `rounding` of two pieces meet.
  double reach = 0;
  double rounding = 0;
  /// An arc or a formula, as opposed to an edge between samples of a curve.
  bool is_exact = false;
  /// Of a curved mesh edge; otherwise 1.
  int order = 1;
  /// Those of the curved mesh edge that it is, or is part of, until its joints are smoothed.
  std::vector<Complex> nodes;
  bool was_cut = false;
  /// Source::region took the place of Source::mesh_line.
  bool is_mesh_line = false;
  /// The loops of regions that a path enters or leaves by crossing it, sorted.
  std::vector<int> loops;
};

/// What a Geometry holds.
struct Model {
  std::vector<Piece> pieces;
  std::vector<std::string> groups;
  std::unordered_map<std::string, int> group_by_name;
  std::unordered_map<std::string, int> group_by_number;
  double corner_angle = 0;  ///< In degrees.
  /// The mesh as it was read, with its cells and their groups. Null if all curves are typed.
  std::shared_ptr<const RawMesh> mesh;
  std::vector<std::string> warnings;
};

/// The index of the group with this name, which is added if it is new.
int add_group(Model& model, const std::string& name);

/// The index of the group with this name or else this number, or -1.
[[nodiscard]] int look_up_group(const Model& model, const std::string& name);

/// `stem`, with a number after it if that is needed to make it differ from every group's name.
[[nodiscard]] std::string unused_group_name(const Model& model, const std::string& stem);

/// Sets `size`, and the tolerances that follow from it and from the segment.
void set_size(Piece& piece, double size);

/// How near two pieces must come to meet.
[[nodiscard]] double tolerance_between(const Piece& a, const Piece& b);

/// Adds to a list, which stays sorted and distinct.
void add_distinct(std::vector<int>& list, const std::vector<int>& more);

/// Takes out of a sorted list those values that it holds, and adds the others.
void toggle(std::vector<int>& list, const std::vector<int>& values);

/// A crack or a region's curve. It bounds no body, and gives way to other curves in a joint.
[[nodiscard]] inline bool is_overlaid(const Piece& piece) {
  return piece.is_crack || piece.source == Source::region;
}

/// A flag for each group of the model and each selector, set for these.
[[nodiscard]] std::vector<bool> flags_of(const std::vector<int>& groups, const Model& model,
                                         const Roles& roles);

/// The flags of the groups that have a role other than that of a material.
[[nodiscard]] std::vector<bool> named_groups(const Model& model, const Roles& roles);

/// Whether it is a line among cells that the problem does not name.
[[nodiscard]] bool is_ignored(const Piece& piece, const std::vector<bool>& is_named);

/// Whether the piece is in a group whose flag is set.
[[nodiscard]] bool is_in_any(const Piece& piece, const std::vector<bool>& group_flags);

void reverse(Piece& piece);

/// The name of the piece's first group, or "" if it is in none.
[[nodiscard]] std::string group_name(const Piece& piece, const std::vector<std::string>& names);

/// The piece as a message calls it: `curve "top"`, `crack "flaw"`.
[[nodiscard]] std::string describe(const Piece& piece, const std::vector<std::string>& names);

}  // namespace kerf::meshes
