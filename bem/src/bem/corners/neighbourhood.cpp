#include "bem/corners/neighbourhood.hpp"

#include <algorithm>

#include "bem/base/assertion.hpp"
#include "bem/base/dense_product.hpp"
#include "bem/curves/chord.hpp"

namespace kerf::bem {
namespace {

/// The long half axis of a panel's Bernstein ellipse.
double reach_of(const Panel& panel, double radius) {
  return (radius + 1 / radius) / 4 * panel.length();
}

/// A panel of a curve, counted from one of its ends.
int panel_from(const Discretisation& mesh, int curve, int end, int k) {
  return end == 0 ? mesh.first_panel[curve] + k : mesh.first_panel[curve + 1] - 1 - k;
}

}  // namespace

bool is_within_radius(const Panel& panel, const Panel& center, double radius) {
  return comes_within(panel, center.place(0), reach_of(center, radius));
}

/// Nodes with one kind of equation in one region.
struct Neighbourhood::Batch {
  int region;
  Quantity quantity;
  std::vector<Target> targets;
  /// The number of each equation.
  std::vector<int> rows;
};

Neighbourhood::Neighbourhood(const System& fine, const System& coarse, const meshes::BoxTree& boxes,
                             const Zone& zone)
    : fine_(&fine), coarse_(&coarse) {
  for (const ZoneArm& arm : zone) {
    chains_.push_back({arm, count_of(members_), 0});
    for (int k = 0; k < arm.n_panels; ++k)
      add_member(graded, arm.curve, panel_from(*fine.mesh, arm.curve, arm.end, k));
  }
  n_graded_ = count_of(unknowns_);
  add_near_members(boxes);
  for (Chain& chain : chains_) {
    chain.stand_in = count_of(members_);
    add_member(stand_in, chain.arm.curve,
               panel_from(*coarse.mesh, chain.arm.curve, chain.arm.end, 0));
  }
  for (int p = 0; p < count_of(fine.patches); ++p) {
    const std::vector<int>& rows = fine.patches[p].rows;
    const auto holds = [&](const Chain& chain) {
      return std::ranges::count(
                 rows,
                 unknowns_[std::size_t{1} * members_[chain.first].first_node * n_components()]) > 0;
    };
    if (std::ranges::any_of(chains_, holds)) patches_.push_back(p);
  }
}

void Neighbourhood::add_member(Kind kind, int curve, int panel) {
  const System& system = system_of(kind);
  const Discretisation& mesh = *system.mesh;
  const std::array<int, 2>& faces = mesh.structure->curves[curve].faces;
  Member member{kind,
                panel,
                {},
                faces[1] < 0 || faces[1] == faces[0] ? 1 : 2,
                count_of(node_members_),
                mesh.panels[panel].order()};
  for (int k = 0; k < member.n_elements; ++k) {
    member.elements[k] = mesh.first_element[faces[k]] + panel - mesh.first_panel[curve];
    const auto [first, count] = system.unknowns.of_element(member.elements[k]);
    for (int i = 0; i < count; ++i) unknowns_.push_back(first + i);
    node_members_.insert(node_members_.end(), member.order, count_of(members_));
  }
  members_.push_back(member);
}

void Neighbourhood::add_near_members(const meshes::BoxTree& boxes) {
  const Discretisation& mesh = *coarse_->mesh;
  const std::vector<Curve>& curves = mesh.structure->curves;
  const auto curve_of = [&](int panel) {
    return static_cast<int>(std::ranges::upper_bound(mesh.first_panel, panel) -
                            mesh.first_panel.begin()) -
           1;
  };
  std::vector<int> own;
  std::vector<int> found;
  for (const Chain& chain : chains_) {
    own.push_back(panel_from(mesh, chain.arm.curve, chain.arm.end, 0));
    const Panel& center = mesh.panels[own.back()];
    const auto shares_region = [&](int face) {
      return face >= 0 && std::ranges::any_of(curves[chain.arm.curve].faces, [&](int other) {
               return other >= 0 &&
                      mesh.structure->faces[other].region == mesh.structure->faces[face].region;
             });
    };
    boxes.for_each_overlapping(meshes::widened(center.box(), reach_of(center, stand_in_radius)),
                               [&](int p) {
                                 if (is_within_radius(mesh.panels[p], center, stand_in_radius) &&
                                     std::ranges::any_of(curves[curve_of(p)].faces, shares_region))
                                   found.push_back(p);
                               });
  }
  std::ranges::sort(found);
  found.erase(std::ranges::unique(found).begin(), found.end());
  for (const int p : found) {
    if (std::ranges::count(own, p) == 0) add_member(near, curve_of(p), p);
  }
}

std::vector<int> Neighbourhood::members_of(Kind first, Kind last) const {
  std::vector<int> found;
  for (int m = 0; m < count_of(members_); ++m) {
    if (members_[m].kind >= first && members_[m].kind <= last) found.push_back(m);
  }
  return found;
}

std::vector<int> Neighbourhood::nodes_of(std::span<const int> members) const {
  std::vector<int> nodes;
  for (const int m : members) {
    const Member& member = members_[m];
    for (int j = 0; j < member.n_elements * member.order; ++j)
      nodes.push_back(member.first_node + j);
  }
  return nodes;
}

int Neighbourhood::element_of(int node) const {
  const Member& member = members_[node_members_[node]];
  return member.elements[(node - member.first_node) / member.order];
}

int Neighbourhood::own_unknown(const Member& member, int unknown) const {
  const int count = member.order * n_components();
  for (int k = 0, first = member.first_node * n_components(); k < member.n_elements;
       ++k, first += count) {
    const int offset = unknown - unknowns_[first];
    if (offset >= 0 && offset < count) return first + offset;
  }
  return -1;
}

int Neighbourhood::from_fine(int unknown) const {
  const auto found = std::find(unknowns_.begin(), unknowns_.begin() + n_graded_, unknown);
  KERF_ASSERT(found - unknowns_.begin() < n_graded_);
  return static_cast<int>(found - unknowns_.begin());
}

double Neighbourhood::row_scale(int unknown) const {
  const int node = unknown / n_components();
  const Panel& panel = panel_of(node_members_[node]);
  const Face& face = system_of(members_[node_members_[node]].kind).mesh->face_of(element_of(node));
  return face.equation() == Quantity::load ? panel.length() / panel.order() : 1;
}

double Neighbourhood::column_scale(int unknown) const {
  const int member = node_members_[unknown / n_components()];
  const System& system = system_of(members_[member].kind);
  const int own = unknowns_[unknown];
  for (int c = 0; c < n_components(); ++c) {
    if (system.expansion.coeff(system.unknowns.density(Layer::jump, own / n_components(), c),
                               own) != 0)
      return 1;
  }
  return panel_of(member).order() / panel_of(member).length();
}

std::vector<Neighbourhood::Batch> Neighbourhood::batches_of(std::span<const int> nodes) const {
  std::vector<Batch> batches;
  const int n = n_components();
  for (const int node : nodes) {
    const System& system = system_of(members_[node_members_[node]].kind);
    const Face& face = system.mesh->face_of(element_of(node));
    auto batch = std::ranges::find_if(batches, [&](const Batch& other) {
      return other.region == face.region && other.quantity == face.equation();
    });
    if (batch == batches.end())
      batch = batches.insert(batch, {face.region, face.equation(), {}, {}});
    const int first = node * n;
    batch->targets.push_back(system.targets[unknowns_[first] / n]);
    // The panels of the two systems may have the same numbers.
    batch->targets.back().panel = node_members_[node];
    for (int c = 0; c < n; ++c) batch->rows.push_back(first + c);
  }
  return batches;
}

void Neighbourhood::prepare(const Member& source, int element, Batch& batch,
                            PanelIntegrator& integrator) const {
  const Discretisation& mesh = *system_of(source.kind).mesh;
  Source numbered = source_of(mesh, element);
  numbered.index = node_members_[source.first_node];
  integrator.prepare(*mesh.structure->regions[batch.region].physics, numbered, batch.targets,
                     batch.quantity);
}

void Neighbourhood::add_integrals(std::span<const int> sources, std::span<const int> nodes,
                                  std::span<const int> places, double factor,
                                  PanelIntegrator& integrator, Eigen::MatrixXd& out) const {
  for (Batch& batch : batches_of(nodes)) {
    for (int& row : batch.rows) row = places[row];
    const auto add_layer = [&](const Member& source, int element, Layer layer) {
      const System& system = system_of(source.kind);
      const auto [first, count] = system.unknowns.densities_of(layer, element);
      std::optional<Influence> influence;
      for (int j = 0; j < count; ++j) {
        for (SparseRows::InnerIterator entry(system.expansion, first + j); entry; ++entry) {
          const int unknown = own_unknown(source, entry.index());
          if (unknown < 0 || places[unknown] < 0) continue;
          if (!influence) influence = integrator.influence(layer);
          const double* from = influence->column(j);
          double* to = out.col(places[unknown]).data();
          const double amount = factor * entry.value();
          for (int i = 0; i < count_of(batch.rows); ++i) to[batch.rows[i]] += amount * from[i];
        }
      }
    };
    for (const int m : sources) {
      const Member& source = members_[m];
      for (const int element : std::span(source.elements).first(source.n_elements)) {
        const Face& face = system_of(source.kind).mesh->face_of(element);
        if (face.region != batch.region) continue;
        prepare(source, element, batch, integrator);
        for (const Layer layer : {Layer::force, Layer::jump}) {
          if (face.carries(layer)) add_layer(source, element, layer);
        }
      }
    }
  }
}

void Neighbourhood::add_free_terms(std::span<const int> members, std::span<const int> places,
                                   double factor, Eigen::MatrixXd& out) const {
  for (const int m : members) {
    const Member& member = members_[m];
    for (int k = 0; k < member.n_elements * member.order * n_components(); ++k) {
      const int row = member.first_node * n_components() + k;
      for (SparseRows::InnerIterator entry(system_of(member.kind).local, unknowns_[row]); entry;
           ++entry) {
        const int column = own_unknown(member, entry.index());
        if (column >= 0) out(places[row], places[column]) += factor * entry.value();
      }
    }
  }
}

Eigen::MatrixXd Neighbourhood::difference_of_fields(const DensityRows& densities, int n_fields,
                                                    PanelIntegrator& integrator) const {
  Eigen::MatrixXd fields = Eigen::MatrixXd::Zero(count_of(unknowns_), n_fields);
  // The nodes that each kind of member acts on, in the fine system and in the coarse one.
  std::array<std::optional<std::vector<Batch>>, 2> batches;
  const auto add = [&](const Member& source, int element, Layer layer,
                       const Eigen::MatrixXd& density, int is_coarse) {
    std::optional<std::vector<Batch>>& own = batches[is_coarse];
    if (!own)
      own = batches_of(
          nodes_of(is_coarse == 0 ? members_of(graded, near) : members_of(near, stand_in)));
    for (Batch& batch : *own) {
      if (batch.region != system_of(source.kind).mesh->face_of(element).region) continue;
      prepare(source, element, batch, integrator);
      const Influence influence = integrator.influence(layer);
      Eigen::MatrixXd part = Eigen::MatrixXd::Zero(count_of(batch.rows), n_fields);
      add_product(is_coarse == 0 ? 1 : -1,
                  Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>>(
                      influence.entries, part.rows(), density.rows(),
                      Eigen::OuterStride<>(influence.stride)),
                  density, part);
      for (int i = 0; i < part.rows(); ++i) {
        // What near members do to each other is the same in both systems.
        if (source.kind != near ||
            members_[node_members_[batch.rows[i] / n_components()]].kind != near)
          fields.row(batch.rows[i]) += part.row(i);
      }
    }
  };
  for (const Member& source : members_) {
    const System& system = system_of(source.kind);
    for (const int element : std::span(source.elements).first(source.n_elements)) {
      for (const Layer layer : {Layer::force, Layer::jump}) {
        if (!system.mesh->face_of(element).carries(layer)) continue;
        const Eigen::MatrixXd density =
            densities(source.kind, system.unknowns.densities_of(layer, element));
        if (density.isZero(0)) continue;
        if (source.kind != stand_in) add(source, element, layer, density, 0);
        if (source.kind != graded) add(source, element, layer, density, 1);
      }
    }
  }
  return fields;
}

}  // namespace kerf::bem
