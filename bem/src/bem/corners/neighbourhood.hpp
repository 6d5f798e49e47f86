#pragma once

#include <Eigen/Core>
#include <functional>
#include <span>
#include <vector>

#include "bem/corners/zoning.hpp"
#include "bem/operator/panel_integrator.hpp"
#include "bem/operator/system.hpp"
#include "meshes/box_tree.hpp"

namespace kerf::bem {

/// The elements that take part in the elimination of one zone. Their nodes and unknowns have
/// numbers of their own: first the zone's, then those near it, then those of its stand-ins. The
/// last two kinds belong to the coarse system. It points to the systems.
class Neighbourhood {
 public:
  enum Kind { graded, near, stand_in };

  /// A panel with its one or two elements, whose nodes follow each other.
  struct Member {
    Kind kind;
    int panel;
    std::array<int, 2> elements;
    int n_elements;
    int first_node;
    int order;
  };

  /// The members of one ZoneArm: the graded ones from the vertex outwards, and the stand-in.
  struct Chain {
    ZoneArm arm;
    int first;
    int stand_in;
  };

  /// The boxes are those of the coarse panels.
  Neighbourhood(const System& fine, const System& coarse, const meshes::BoxTree& boxes,
                const Zone& zone);

  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  [[nodiscard]] const std::vector<Chain>& chains() const { return chains_; }
  [[nodiscard]] int n_components() const { return fine_->unknowns.n_components(); }
  [[nodiscard]] const System& system_of(Kind kind) const {
    return kind == graded ? *fine_ : *coarse_;
  }
  [[nodiscard]] const Panel& panel_of(int member) const {
    return system_of(members_[member].kind).mesh->panels[members_[member].panel];
  }
  /// Those of the kinds from `first` to `last`.
  [[nodiscard]] std::vector<int> members_of(Kind first, Kind last) const;
  [[nodiscard]] std::vector<int> nodes_of(std::span<const int> members) const;
  [[nodiscard]] int member_at(int node) const { return node_members_[node]; }

  /// For each unknown, its number in its own system.
  [[nodiscard]] const std::vector<int>& unknowns() const { return unknowns_; }
  /// The number of those that are graded.
  [[nodiscard]] int n_graded() const { return n_graded_; }
  /// The patches of the fine system on graded unknowns, as indices into its list.
  [[nodiscard]] const std::vector<int>& patches() const { return patches_; }
  /// The number here of a nodal unknown of the fine system, which must have one.
  [[nodiscard]] int from_fine(int unknown) const;

  /// The factors that a node's spacing brings into its equation, and into its density.
  [[nodiscard]] double row_scale(int unknown) const;
  [[nodiscard]] double column_scale(int unknown) const;

  /// Adds `factor` times the entries of K E from members to nodes. `places` gives each unknown's
  /// row and column, or -1 to leave a column out.
  void add_integrals(std::span<const int> sources, std::span<const int> nodes,
                     std::span<const int> places, double factor, PanelIntegrator& integrator,
                     Eigen::MatrixXd& out) const;
  /// The same for the nodal entries of L E between the unknowns of members.
  void add_free_terms(std::span<const int> members, std::span<const int> places, double factor,
                      Eigen::MatrixXd& out) const;

  /// Gives some densities of one of the systems, with a column for each field.
  using DensityRows = std::function<Eigen::MatrixXd(Kind, IndexRange)>;
  /// K times those densities: that of the fine system less that of the coarse one, as far as it
  /// involves the zone. It has a row for each unknown.
  [[nodiscard]] Eigen::MatrixXd difference_of_fields(const DensityRows& densities, int n_fields,
                                                     PanelIntegrator& integrator) const;

 private:
  struct Batch;

  void add_member(Kind kind, int curve, int panel);
  void add_near_members(const meshes::BoxTree& boxes);
  [[nodiscard]] int element_of(int node) const;
  /// The number here of an unknown of a member's system, or -1 if it is not that member's.
  [[nodiscard]] int own_unknown(const Member& member, int unknown) const;
  [[nodiscard]] std::vector<Batch> batches_of(std::span<const int> nodes) const;
  void prepare(const Member& source, int element, Batch& batch, PanelIntegrator& integrator) const;

  const System* fine_;
  const System* coarse_;
  std::vector<Member> members_;
  std::vector<Chain> chains_;
  std::vector<int> node_members_;
  std::vector<int> unknowns_;
  int n_graded_ = 0;
  std::vector<int> patches_;
};

/// Whether a panel comes within a Bernstein radius of another.
bool is_within_radius(const Panel& panel, const Panel& center, double radius);

}  // namespace kerf::bem
