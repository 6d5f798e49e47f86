#include "meshes/regions/materials.hpp"

#include <algorithm>
#include <tuple>

#include "meshes/text.hpp"
#include "meshes/topology/faces.hpp"

namespace kerf::meshes {
namespace {

struct Face {
  std::vector<const Piece*> borders;
  /// Those that enclose it. Emptied for a face outside the domain.
  std::vector<int> loops;
};

std::vector<Face> describe_faces(const Graph& graph, const std::vector<bool>& is_in_domain) {
  auto borders = borders_of_faces(graph, is_in_domain.size());
  auto loops = find_enclosing_loops(graph, is_in_domain.size());
  std::vector<Face> faces(is_in_domain.size());
  for (std::size_t face = 0; face < faces.size(); ++face) {
    faces[face].borders = std::move(borders[face]);
    if (is_in_domain[face]) {
      faces[face].loops = std::move(loops[face]);
    }
  }
  return faces;
}

bool holds(const std::vector<int>& list, int value) {
  return std::find(list.begin(), list.end(), value) != list.end();
}

std::string place_of(const Face& face) {
  return to_text(face.borders.front()->segment.position(0));
}

std::string other_name(const Loop& loop, const Loop& other) {
  return loop.material == other.material ? "another curve of that name"
                                         : concat("region ", in_quotes(other.name));
}

/// Fails at a face where `inner` lies within `outer`, since elsewhere it does not.
[[noreturn]] void fail_on_overlap(const Face& face, const Loop& inner, const Loop& outer) {
  fail_on_region(inner, concat(" overlaps ", other_name(inner, outer), " at ", place_of(face),
                               ". Regions must be apart, or one wholly within the other."));
}

/// The loops of each face must be sorted from the largest, by the number of faces, to the
/// smallest. They nest if each always follows the same one.
void check_nesting(const std::vector<Face>& faces, const std::vector<Loop>& loops,
                   const std::vector<int>& n_faces) {
  std::vector<const Face*> first_face(loops.size(), nullptr);
  std::vector<int> parents(loops.size());
  for (const Face& face : faces) {
    int parent = -1;
    for (const int loop : face.loops) {
      if (first_face[loop] == nullptr) {
        first_face[loop] = &face;
        parents[loop] = parent;
      } else if (parents[loop] != parent) {
        if (parent >= 0 && !holds(first_face[loop]->loops, parent)) {
          fail_on_overlap(face, loops[loop], loops[parent]);
        }
        fail_on_overlap(*first_face[loop], loops[loop], loops[parents[loop]]);
      }
      parent = loop;
    }
  }
  for (std::size_t loop = 0; loop < loops.size(); ++loop) {
    if (first_face[loop] != nullptr && parents[loop] >= 0 &&
        n_faces[loop] == n_faces[parents[loop]]) {
      fail_on_region(loops[loop], concat(" covers the same part of the domain as ",
                                         other_name(loops[loop], loops[parents[loop]]), ", at ",
                                         place_of(*first_face[loop]), ". Keep only one of them."));
    }
  }
}

void check_loops_reach_domain(const Graph& graph, const std::vector<Loop>& loops,
                              const std::vector<int>& n_faces,
                              const std::vector<bool>& is_in_domain,
                              std::vector<std::string>& warnings) {
  std::vector<bool> is_present(loops.size());  // By material.
  std::vector<bool> is_touching(loops.size());
  std::vector<const Piece*> samples(loops.size(), nullptr);
  for (const Piece& piece : graph.pieces) {
    for (const int loop : piece.loops) {
      is_present[loops[loop].material] = is_present[loops[loop].material] || n_faces[loop] > 0;
      is_touching[loop] =
          is_touching[loop] || is_in_domain[piece.left] || is_in_domain[piece.right];
      samples[loop] = &piece;
    }
  }
  bool has_warned = false;
  for (std::size_t loop = 0; loop < loops.size(); ++loop) {
    if (samples[loop] == nullptr || n_faces[loop] > 0) {
      continue;
    }
    const std::string place = to_text(samples[loop]->segment.start);
    if (!is_present[loops[loop].material]) {
      fail_on_region(loops[loop],
                     concat(", at ", place, ", lies wholly outside the domain. ",
                            loops[loop].is_outline
                                ? "Its curve is a boundary, as it is once it has a condition: "
                                  "remove the condition or the region."
                                : "Check its position, and whether the domain is interior. To be "
                                  "bonded to the body, it must share a side with it."));
    }
    if (!is_touching[loop] && !has_warned) {
      has_warned = true;
      warnings.push_back(concat("a curve of region ", in_quotes(loops[loop].name), ", at ", place,
                                ", lies wholly outside the domain and is ignored."));
    }
  }
  for (const Loop& loop : loops) {
    if (!is_present[loop.material]) {
      fail_on_region(loop, " encloses nothing. Give it a closed curve.");
    }
  }
}

}  // namespace

std::vector<int> find_materials(const Graph& graph, const std::vector<Loop>& loops,
                                const std::vector<bool>& is_in_domain,
                                std::vector<std::string>& warnings) {
  std::vector<Face> faces = describe_faces(graph, is_in_domain);
  std::vector<int> n_faces(loops.size());
  for (const Face& face : faces) {
    for (const int loop : face.loops) {
      ++n_faces[loop];
    }
  }
  check_loops_reach_domain(graph, loops, n_faces, is_in_domain, warnings);
  for (Face& face : faces) {
    std::sort(face.loops.begin(), face.loops.end(),
              [&](int a, int b) { return std::tie(n_faces[b], a) < std::tie(n_faces[a], b); });
  }
  check_nesting(faces, loops, n_faces);
  std::vector<int> materials;
  for (const Face& face : faces) {
    // A second loop of one material is a hole in the first.
    std::vector<int> open;
    for (const int loop : face.loops) {
      if (std::erase(open, loops[loop].material) == 0) {
        open.push_back(loops[loop].material);
      }
    }
    materials.push_back(open.empty() ? background : open.back());
  }
  return materials;
}

void check_cracks_at_interfaces(const Graph& graph, const std::vector<int>& materials,
                                const Roles& roles, const std::vector<std::string>& names) {
  const auto parts_materials = [&](const Piece& piece) {
    return piece.right != outside && materials[piece.left] != materials[piece.right];
  };
  const auto fail = [&](const Piece& crack, const char* verb, const Piece& interface,
                        Complex position) {
    const int material = std::max(materials[interface.left], materials[interface.right]);
    throw InputError(
        concat(describe(crack, names), verb, " the interface of region ",
               in_quotes(roles.materials[material]), " at ", to_text(position),
               ". The field at such a tip has another singularity, which K does not describe. "
               "Move the crack so that it lies within a material, or crosses the interface."),
        group_name(crack, names));
  };
  for (const Piece& piece : graph.pieces) {
    if (piece.is_crack && parts_materials(piece)) {
      fail(piece, " runs along", piece, piece.segment.position(0));
    }
  }
  for (const auto& ends : graph.ends_by_vertex()) {
    const Piece* crack = nullptr;
    const Piece* interface = nullptr;
    int n_openings = 0;
    for (const int end : ends) {
      const Piece& piece = graph.piece_of(end);
      n_openings += piece.is_crack || piece.right == outside ? 1 : 0;
      crack = piece.is_crack ? &piece : crack;
      interface = parts_materials(piece) ? &piece : interface;
    }
    if (crack != nullptr && interface != nullptr && n_openings == 1) {
      fail(*crack, " has its tip on", *interface, graph.vertices[graph.vertex_of(ends[0])]);
    }
  }
}

}  // namespace kerf::meshes
