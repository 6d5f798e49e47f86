#include "meshes/regions/bonds.hpp"

#include <algorithm>

#include "meshes/topology/disjoint_sets.hpp"
#include "meshes/topology/faces.hpp"
#include "meshes/topology/selectors.hpp"

namespace kerf::meshes {
namespace {

/// The faces of a graph, as regions are added to its domain.
class Bonder {
 public:
  Bonder(Graph& graph, const std::vector<Loop>& loops, bool is_exterior)
      : graph_(graph), loops_(loops), faces_of_(loops.size()), pieces_of_(loops.size()) {
    for (const int depth : find_faces(graph)) {
      is_in_domain_.push_back((depth % 2 == 0) == is_exterior);
    }
    is_flipped_.resize(is_in_domain_.size());
    const auto enclosing = find_enclosing_loops(graph, is_in_domain_.size());
    for (int face = 0; face < static_cast<int>(enclosing.size()); ++face) {
      for (const int loop : enclosing[face]) {
        faces_of_[loop].push_back(face);
      }
    }
    for (const Piece& piece : graph.pieces) {
      for (const int loop : piece.loops) {
        pieces_of_[loop].push_back(&piece);
      }
    }
    for (int loop = 0; loop < static_cast<int>(loops.size()); ++loop) {
      if (loops[loop].is_typed && !loops[loop].is_outline) {
        waiting_.push_back(loop);
      }
    }
  }

  /// Adds regions that abut the domain, then those that abut these, and so on.
  void add_neighbours() {
    for (bool has_grown = true; has_grown;) {
      DisjointSets bodies(is_in_domain_.size());
      for (const Piece& piece : graph_.pieces) {
        if (is_in_domain_[piece.left] && is_in_domain_[piece.right]) {
          bodies.unite(piece.left, piece.right);
        }
      }
      has_grown = add_if([&](int loop) { return abuts(loop, bodies); });
    }
  }

  /// Adds each cluster of regions with shared sides that stays clear of the domain. What it
  /// encloses are its holes. If a condition would otherwise have no edge, the same goes for a
  /// cluster with a hole on a shared side, and for one region with holes.
  void add_bodies(const std::vector<Selector>& idle_selectors) {
    DisjointSets clusters(loops_.size());
    std::vector<bool> is_sharing(loops_.size());
    for (const Piece& piece : graph_.pieces) {
      for (std::size_t k = 1; k < piece.loops.size(); ++k) {
        clusters.unite(piece.loops[0], piece.loops[k]);
        is_sharing[piece.loops[0]] = is_sharing[piece.loops[k]] = true;
      }
    }
    std::vector<bool> is_touching(loops_.size());
    std::vector<bool> is_rim_touching(loops_.size());
    std::vector<bool> is_needed(loops_.size());
    for (int loop = 0; loop < static_cast<int>(loops_.size()); ++loop) {
      const int cluster = clusters.find(loop);
      for (const Piece* piece : pieces_of_[loop]) {
        if (touches_domain(*piece)) {
          is_touching[cluster] = true;
          is_rim_touching[cluster] = is_rim_touching[cluster] || piece->loops.size() == 1;
        }
      }
      is_needed[cluster] = is_needed[cluster] || is_asked_for(loop, idle_selectors);
    }
    add_if([&](int loop) {
      const int cluster = clusters.find(loop);
      if (!is_needed[cluster]) {
        return is_sharing[loop] && !is_touching[cluster];
      }
      const bool has_holes = std::any_of(faces_of_[loop].begin(), faces_of_[loop].end(),
                                         [&](int face) { return is_in_domain_[face]; });
      return !is_rim_touching[cluster] && (is_sharing[loop] || has_holes);
    });
  }

  /// Those of the selectors that can select no curve as things stand.
  [[nodiscard]] std::vector<Selector> idle_among(std::vector<Selector> selectors) const {
    std::erase_if(selectors, [&](const Selector& selector) {
      return std::any_of(graph_.pieces.begin(), graph_.pieces.end(), [&](const Piece& piece) {
        return (is_outline(piece) || !is_overlaid(piece)) && may_select(selector, piece);
      });
    });
    return selectors;
  }

  [[nodiscard]] bool is_outline(const Piece& piece) const {
    return is_in_domain_[piece.left] != is_in_domain_[piece.right];
  }

  /// Whether the piece has become an outline, or has ceased to be one.
  [[nodiscard]] bool has_changed(const Piece& piece) const {
    return is_flipped_[piece.left] != is_flipped_[piece.right];
  }

 private:
  [[nodiscard]] bool touches_domain(const Piece& piece) const {
    return is_in_domain_[piece.left] || is_in_domain_[piece.right];
  }

  template <class Predicate>
  [[nodiscard]] bool any_piece(int loop, const Predicate& holds) const {
    return std::any_of(pieces_of_[loop].begin(), pieces_of_[loop].end(), holds);
  }

  /// Whether the loop shares a side with a body, and encloses no part of any body that it does so
  /// with. It may enclose what only looks like a body so far: a hole of its own.
  [[nodiscard]] bool abuts(int loop, DisjointSets& bodies) const {
    const std::vector<int>& faces = faces_of_[loop];
    std::vector<int> neighbours;
    for (const Piece* piece : pieces_of_[loop]) {
      if (is_outline(*piece)) {
        const int face = is_in_domain_[piece->left] ? piece->left : piece->right;
        if (!std::binary_search(faces.begin(), faces.end(), face)) {
          add_distinct(neighbours, {bodies.find(face)});
        }
      }
    }
    return !neighbours.empty() && std::none_of(faces.begin(), faces.end(), [&](int face) {
      return std::binary_search(neighbours.begin(), neighbours.end(), bodies.find(face));
    });
  }

  [[nodiscard]] bool is_asked_for(int loop, const std::vector<Selector>& idle_selectors) const {
    const bool is_idle = loops_[loop].named_group &&
                         !any_piece(loop, [&](const Piece* piece) { return is_outline(*piece); });
    return any_piece(loop, [&](const Piece* piece) {
      const auto selects = [&](const Selector& selector) { return may_select(selector, *piece); };
      return !touches_domain(*piece) &&
             (is_idle || std::any_of(idle_selectors.begin(), idle_selectors.end(), selects));
    });
  }

  /// A new outline round the chosen loops turns all within them inside out. Returns whether any
  /// was chosen.
  template <class Predicate>
  bool add_if(const Predicate& is_chosen) {
    const auto chosen = std::partition(waiting_.begin(), waiting_.end(),
                                       [&](int loop) { return !is_chosen(loop); });
    for (auto loop = chosen; loop != waiting_.end(); ++loop) {
      for (const int face : faces_of_[*loop]) {
        if (!is_flipped_[face]) {
          is_flipped_[face] = true;
          is_in_domain_[face] = !is_in_domain_[face];
        }
      }
    }
    const bool has_any = chosen != waiting_.end();
    waiting_.erase(chosen, waiting_.end());
    return has_any;
  }

  const Graph& graph_;
  const std::vector<Loop>& loops_;
  std::vector<bool> is_in_domain_;
  std::vector<bool> is_flipped_;
  /// For each loop, in ascending order.
  std::vector<std::vector<int>> faces_of_;
  std::vector<std::vector<const Piece*>> pieces_of_;
  /// The loops that may yet be added.
  std::vector<int> waiting_;
};

/// A group that has no other edge keeps its bonds, so that its condition is not lost in silence.
void keep_groups_off_bonds(Graph& graph, std::size_t n_groups) {
  std::vector<bool> is_on_curve(n_groups);
  for (const Piece& piece : graph.pieces) {
    for (const int group : piece.groups) {
      is_on_curve[group] = is_on_curve[group] || piece.source != Source::region;
    }
  }
  for (Piece& piece : graph.pieces) {
    if (piece.source == Source::region) {
      std::erase_if(piece.groups, [&](int group) { return is_on_curve[group]; });
    }
  }
}

}  // namespace

bool conditions_need_regions(const std::vector<Piece>& pieces, const std::vector<Loop>& loops,
                             const Model& model, const Roles& roles) {
  const auto is_named_loop = [](const Loop& loop) { return loop.named_group.has_value(); };
  if (std::any_of(loops.begin(), loops.end(), is_named_loop)) {
    return true;
  }
  const std::vector<bool> is_named = named_groups(model, roles);
  const auto is_selector = [&](int group) {
    return group >= static_cast<int>(model.groups.size());
  };
  const auto is_spoken_for = [&](const Piece& piece) {
    return is_overlaid(piece) || is_in_any(piece, is_named);
  };
  return std::any_of(loops.begin(), loops.end(), [](const Loop& loop) { return loop.is_typed; }) &&
         (roles.names_other_edges ||
          std::any_of(roles.named.begin(), roles.named.end(), is_selector)) &&
         std::all_of(pieces.begin(), pieces.end(), is_spoken_for);
}

void settle_named_loops(Graph& graph, std::vector<Loop>& loops) {
  const auto is_named = [&](int loop) { return loops[loop].named_group.has_value(); };
  std::vector<bool> is_sharing(loops.size());
  for (const Piece& piece : graph.pieces) {
    if (!is_overlaid(piece) ||
        std::count_if(piece.loops.begin(), piece.loops.end(), is_named) > 1) {
      for (const int loop : piece.loops) {
        is_sharing[loop] = true;
      }
    }
  }
  for (Piece& piece : graph.pieces) {
    for (const int loop : piece.loops) {
      if (!is_named(loop) || piece.is_crack) {
        continue;
      }
      loops[loop].is_outline = !is_sharing[loop];
      if (loops[loop].is_outline) {
        piece.source = Source::typed;
        piece.groups.clear();
      }
      add_distinct(piece.groups, {*loops[loop].named_group});
    }
  }
}

void bond_regions(Graph& graph, const std::vector<Loop>& loops, const Model& model,
                  const Roles& roles) {
  if (std::none_of(loops.begin(), loops.end(), [](const Loop& loop) { return loop.is_typed; })) {
    return;
  }
  Bonder bonder(graph, loops, roles.exterior);
  bonder.add_neighbours();
  bonder.add_bodies(bonder.idle_among(roles.selectors));
  bonder.add_neighbours();
  for (Piece& piece : graph.pieces) {
    if (bonder.has_changed(piece) && !piece.is_crack) {
      piece.source = bonder.is_outline(piece) ? Source::typed : Source::region;
    }
  }
  keep_groups_off_bonds(graph, model.groups.size());
}

}  // namespace kerf::meshes
