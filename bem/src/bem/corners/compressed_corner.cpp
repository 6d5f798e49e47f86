#include "bem/corners/compressed_corner.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "bem/base/dense_product.hpp"
#include "bem/corners/skeleton.hpp"

namespace kerf::bem {
namespace {

/// The radius for the steps before the last. Where panels grow by factors of four, the second panel
/// beyond a stretch lies just outside it.
constexpr double inner_radius = 13;
/// Those steps are this much more accurate, which costs no unknown. What they leave out goes with
/// the whole of w, and shows in a gradient close to the vertex over the length of a small panel.
constexpr double inner_share = 1e-2;
/// A step eliminates at least this many nodes on an average arm. With fewer, the skeleton and the
/// near panels would take most of the work. With more, the work grows as their cube.
constexpr int nodes_per_step = 16;

using Kind = Neighbourhood::Kind;

}  // namespace

// A panel's own Gauss rule is taken to be good for densities of a third of its degree. On a single
// node it then has three fifths of the digits.
CornerIntegrators::CornerIntegrators(double accuracy)
    : plain(accuracy), sharp(std::pow(accuracy, 5.0 / 3)) {}

class CompressedCorner::Builder {
 public:
  Builder(const Neighbourhood& around, CornerIntegrators& integrators, CompressedCorner& corner)
      : around_(around),
        integrators_(integrators),
        corner_(corner),
        is_in_front_(around.members().size()),
        places_(around.unknowns().size(), -1) {
    for (const Neighbourhood::Chain& chain : around.chains())
      skeletons_.emplace_back(around, chain);
  }

  void build() {
    int n_waiting = 0;
    const int n_core_panels = count_core_panels();
    const std::vector<int> order = outward_order();
    for (int k = 0; k < count_of(order); ++k) {
      n_waiting += skeletons_[order[k]].take_panel();
      const bool is_due =
          n_waiting >= nodes_per_step * count_of(skeletons_) && k + 1 >= n_core_panels;
      if (!is_due || k + count_of(skeletons_) >= count_of(order)) continue;
      inner_step();
      n_waiting = 0;
    }
    last_step();
  }

 private:
  /// The chains, once for each of their panels, in the order of the panels' distance from the
  /// vertex.
  [[nodiscard]] std::vector<int> outward_order() {
    std::vector<std::tuple<double, int, int>> panels;
    for (int a = 0; a < count_of(skeletons_); ++a) {
      const Neighbourhood::Chain& chain = around_.chains()[a];
      double distance = 0;
      for (int m = chain.first; m < chain.first + chain.arm.n_panels; ++m) {
        distance += around_.panel_of(m).length();
        panels.emplace_back(distance, a, m);
      }
    }
    std::ranges::sort(panels);
    std::vector<int> order;
    order.reserve(panels.size());
    for (const auto& [distance, a, m] : panels) order.push_back(a);
    return order;
  }

  /// The panels that the fine system's patches tie together. They go into the first step.
  [[nodiscard]] int count_core_panels() const {
    std::vector<bool> is_patched(around_.members().size());
    for (const int p : around_.patches()) {
      for (const int row : around_.system_of(Kind::graded).patches[p].rows) {
        is_patched[around_.member_at(around_.from_fine(row) / around_.n_components())] = true;
      }
    }
    return static_cast<int>(std::ranges::count(is_patched, true));
  }

  void inner_step() {
    std::vector<SkeletonGroup> groups;
    std::vector<Panel> stretches;
    for (Skeleton& skeleton : skeletons_) {
      if (skeleton.is_empty()) continue;
      const int order = interpolation_order(
          inner_radius, skeleton.bend(),
          std::min(corner_.accuracy_, std::max(epsilon, inner_share * corner_.accuracy_)));
      stretches.push_back(skeleton.stretch());
      skeleton.thin_out(order, groups);
    }
    std::vector<int> members;
    for (const int m : around_.members_of(Kind::graded, Kind::near)) {
      const auto is_near = [&](const Panel& stretch) {
        return is_within_radius(around_.panel_of(m), stretch, inner_radius);
      };
      if (!is_in_front_[m] && std::ranges::any_of(stretches, is_near)) members.push_back(m);
    }
    extend_front(members);
    if (!groups.empty()) corner_.steps_.emplace_back(std::move(groups), front_);
  }

  void last_step() {
    std::vector<SkeletonGroup> groups;
    for (int a = 0; a < count_of(skeletons_); ++a) {
      skeletons_[a].thin_out(around_.chains()[a].arm.stand_in.order, groups);
      for (Skeleton::Transfer& transfer : skeletons_[a].transfers()) {
        corner_.exchanges_.push_back({std::move(transfer.skeleton), std::move(transfer.stand_in),
                                      transfer.interpolation.inverse(),
                                      transfer.moments.inverse()});
      }
    }
    std::vector<int> members = around_.members_of(Kind::graded, Kind::near);
    std::erase_if(members, [&](int m) { return is_in_front_[m]; });
    extend_front(members);
    if (!groups.empty()) corner_.steps_.emplace_back(std::move(groups), front_);
    exchange_skeletons();
    subtract_coarse_entries();
  }

  void number_front() {
    std::ranges::fill(places_, -1);
    for (int k = 0; k < count_of(front_.unknowns); ++k) places_[front_.unknowns[k]] = k;
  }

  /// Entries between two near members are the coarse system's own, and are left out.
  void extend_front(const std::vector<int>& members) {
    const int n = around_.n_components();
    const bool is_first = front_.unknowns.empty();
    // The members and the nodes of the front so far and of the addition, by kind.
    std::array<std::vector<int>, 2> old_members;
    std::array<std::vector<int>, 2> old_nodes;
    std::array<std::vector<int>, 2> new_members;
    for (const int unknown : front_.unknowns) {
      if (unknown % n != 0) continue;
      const int m = around_.member_at(unknown / n);
      const Kind kind = around_.members()[m].kind;
      old_nodes[kind].push_back(unknown / n);
      if (std::ranges::count(old_members[kind], m) == 0) old_members[kind].push_back(m);
    }
    for (const int m : members) {
      new_members[around_.members()[m].kind].push_back(m);
      is_in_front_[m] = true;
    }
    const std::vector<int> new_nodes = around_.nodes_of(members);
    for (const int node : new_nodes) {
      for (int c = 0; c < n; ++c) front_.unknowns.push_back(node * n + c);
    }
    number_front();
    const int size = count_of(front_.unknowns);
    front_.entries.conservativeResizeLike(Eigen::MatrixXd::Zero(size, size));

    const auto add = [&](const std::vector<int>& sources, const std::vector<int>& nodes,
                         PanelIntegrator& integrator) {
      if (!sources.empty())
        around_.add_integrals(sources, nodes, places_, 1, integrator, front_.entries);
    };
    std::vector<int> nodes = around_.nodes_of(new_members[Kind::graded]);
    add(old_members[Kind::graded], new_nodes, integrators_.sharp);
    add(old_members[Kind::near], nodes, integrators_.plain);
    nodes.insert(nodes.end(), old_nodes[Kind::graded].begin(), old_nodes[Kind::graded].end());
    add(new_members[Kind::near], nodes, integrators_.plain);
    nodes = new_nodes;
    for (const std::vector<int>& more : old_nodes)
      nodes.insert(nodes.end(), more.begin(), more.end());
    add(new_members[Kind::graded], nodes, integrators_.plain);
    around_.add_free_terms(new_members[Kind::graded], places_, 1, front_.entries);
    if (is_first) add_patches();
  }

  void add_patches() {
    const System& fine = around_.system_of(Kind::graded);
    for (const int p : around_.patches()) {
      const Patch& patch = fine.patches[p];
      std::vector<int> rows;
      rows.reserve(patch.rows.size());
      for (const int row : patch.rows) rows.push_back(places_[around_.from_fine(row)]);
      for (int j = 0; j < count_of(patch.columns); ++j) {
        if (patch.columns[j] >= fine.unknowns.globals().first) continue;
        const int column = places_[around_.from_fine(patch.columns[j])];
        for (int i = 0; i < count_of(rows); ++i)
          front_.entries(rows[i], column) += patch.entries(i, j);
      }
    }
  }

  /// Writes the front in the unknowns and the equations of the coarse system.
  void exchange_skeletons() {
    number_front();
    const int first = around_.n_graded();
    std::vector<int> order(places_.begin() + first, places_.end());
    for (const Exchange& exchange : corner_.exchanges_) {
      for (int k = 0; k < count_of(exchange.skeleton); ++k)
        order[exchange.stand_in[k] - first] = places_[exchange.skeleton[k]];
    }
    Eigen::MatrixXd& entries = corner_.entries_;
    entries = front_.entries(order, order);
    for (const Exchange& exchange : corner_.exchanges_) {
      std::vector<int> own = exchange.stand_in;
      for (int& unknown : own) unknown -= first;
      Eigen::MatrixXd rows = Eigen::MatrixXd::Zero(count_of(own), entries.cols());
      add_product(1, exchange.to_rows, entries(own, Eigen::all), rows);
      entries(own, Eigen::all) = rows;
      Eigen::MatrixXd columns = Eigen::MatrixXd::Zero(entries.rows(), count_of(own));
      add_product(1, entries(Eigen::all, own), exchange.from_columns, columns);
      entries(Eigen::all, own) = columns;
    }
  }

  void subtract_coarse_entries() {
    std::iota(places_.begin(), places_.end(), -around_.n_graded());
    const std::vector<int> stand_ins = around_.members_of(Kind::stand_in, Kind::stand_in);
    around_.add_integrals(stand_ins,
                          around_.nodes_of(around_.members_of(Kind::near, Kind::stand_in)), places_,
                          -1, integrators_.plain, corner_.entries_);
    around_.add_integrals(around_.members_of(Kind::near, Kind::near), around_.nodes_of(stand_ins),
                          places_, -1, integrators_.plain, corner_.entries_);
    around_.add_free_terms(stand_ins, places_, -1, corner_.entries_);
  }

  const Neighbourhood& around_;
  CornerIntegrators& integrators_;
  CompressedCorner& corner_;
  /// By chain.
  std::vector<Skeleton> skeletons_;
  FrontMatrix front_;
  /// By member: whether it is in the front, or has been.
  std::vector<bool> is_in_front_;
  /// By unknown: its place in the front, or -1.
  std::vector<int> places_;
};

CompressedCorner::Identity::Identity(const Neighbourhood& around) {
  for (const Neighbourhood::Member& member : around.members()) {
    const System& system = around.system_of(member.kind);
    panels.push_back(system.mesh->ids[member.panel]);
    for (const int e : std::span(member.elements).first(member.n_elements)) {
      const Face& face = system.mesh->face_of(e);
      numbers.insert(numbers.end(),
                     {1.0 * face.region, face.sign, 1.0 * static_cast<int>(face.kind)});
      std::ranges::copy(system.structure().regions[face.region].physics->constants(),
                        std::back_inserter(numbers));
      for (const NodeLaw& law :
           std::span(system.laws).subspan(system.mesh->elements[e].first_node, member.order)) {
        numbers.insert(numbers.end(), {law.frame.real(), law.frame.imag(), law.spring, law.drag,
                                       1.0 * static_cast<int>(law.rules[0]),
                                       1.0 * static_cast<int>(law.rules[1])});
      }
    }
  }
  for (const int p : around.patches()) {
    const Eigen::MatrixXd& entries = around.system_of(Kind::graded).patches[p].entries;
    numbers.insert(numbers.end(), entries.data(), entries.data() + entries.size());
  }
}

CompressedCorner::CompressedCorner(const Neighbourhood& around, double accuracy,
                                   CornerIntegrators& integrators)
    : identity_(around), accuracy_(accuracy) {
  Builder(around, integrators, *this).build();
}

bool CompressedCorner::serves(const Neighbourhood& around, double accuracy) const {
  return accuracy == accuracy_ && Identity(around) == identity_;
}

void CompressedCorner::reduce(Eigen::MatrixXd& sides) const {
  for (const Elimination& step : steps_) step.reduce(sides);
  for (const Exchange& exchange : exchanges_) {
    sides(exchange.stand_in, Eigen::all) +=
        exchange.to_rows * Eigen::MatrixXd(sides(exchange.skeleton, Eigen::all));
  }
}

void CompressedCorner::restore(Eigen::MatrixXd& x) const {
  for (const Exchange& exchange : exchanges_) {
    x(exchange.skeleton, Eigen::all) =
        exchange.from_columns * Eigen::MatrixXd(x(exchange.stand_in, Eigen::all));
  }
  std::for_each(steps_.rbegin(), steps_.rend(), [&](const Elimination& step) { step.restore(x); });
}

void CompressedCorner::lump(Eigen::MatrixXd& x) const {
  for (const Elimination& step : steps_) step.lump(x);
  for (const Exchange& exchange : exchanges_) {
    x(exchange.stand_in, Eigen::all) =
        exchange.from_columns.inverse() * Eigen::MatrixXd(x(exchange.skeleton, Eigen::all));
  }
}

}  // namespace kerf::bem
