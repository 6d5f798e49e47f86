#include "bem/corners/limit.hpp"

#include <algorithm>
#include <map>

#include "bem/corners/compressed_corner.hpp"
#include "bem/corners/level_map.hpp"
#include "bem/operator/element_columns.hpp"

namespace kerf::bem {

struct Limit : InnerLevels {
  Fan fan;
  int order;
};

namespace {

/// Every level errs alike: each equation by epsilon times its terms, and by the root of their
/// number on a ray. With the signs of the loads these errors act as a step in w across a sector,
/// which is what drives the load through the vertex.
Eigen::VectorXd rounding_of(const Limit& limit, const Eigen::VectorXd& densities) {
  const Eigen::Index n_nodes = 2L * limit.order;
  Eigen::VectorXd errors = limit.n_levels * std::sqrt(n_nodes) * epsilon *
                           (limit.matrix.cwiseAbs() * densities.cwiseAbs());
  for (int i = 0; i < limit.fan.n_channels(); ++i) {
    auto own = errors.segment(i * n_nodes, n_nodes);
    own.setConstant(std::copysign(own.maxCoeff(), densities[i * n_nodes]));
  }
  return errors;
}

/// The nodes of one arm, in order of their distance.
std::vector<int> nodes_on(const Discretisation& mesh, const Core& core, Arm arm) {
  std::vector<int> nodes;
  for (const int level : {0, 1}) {
    const int first = mesh.elements[Core::element(mesh, arm, level)].first_node;
    for (int j = 0; j < core.order; ++j)
      nodes.push_back(first + (arm.end == 0 ? j : core.order - 1 - j));
  }
  return nodes;
}

/// Columns of the matrix in the equations of a core. They are 0 until they are first used.
struct Columns {
  explicit Columns(int size) : n_rows(size) {}

  Eigen::VectorXd& operator[](int unknown) {
    Eigen::VectorXd& column = by_unknown[unknown];
    if (column.size() == 0) column.setZero(n_rows);
    return column;
  }

  int n_rows;
  std::map<int, Eigen::VectorXd> by_unknown;
};

/// What the integrals over a core's innermost panels put into its equations.
Columns innermost_columns(const System& system, const Core& core, PanelIntegrator& integrator) {
  const Discretisation& mesh = *system.mesh;
  const int n = system.unknowns.n_components();
  const int n_nodes = 2 * core.order;
  Columns columns(count_of(core.arms) * n * n_nodes);
  for (int a = 0; a < count_of(core.arms); ++a) {
    const Face& face = system.structure().faces[core.arms[a].face];
    std::vector<Target> targets;
    for (const int node : nodes_on(mesh, core, core.arms[a]))
      targets.push_back(system.targets[node]);
    Columns by_node(n * n_nodes);
    for (const Arm source : core.arms) {
      if (system.structure().faces[source.face].region != face.region) continue;
      integrator.prepare(mesh, mesh.element_at(source), targets, face.equation());
      add_columns(system, mesh.element_at(source), integrator, by_node.n_rows,
                  [&](int unknown) { return by_node[unknown].data(); }, {}, {});
    }
    for (const auto& [unknown, column] : by_node.by_unknown) {
      for (int i = 0; i < by_node.n_rows; ++i)
        columns[unknown][(a * n + i % n) * n_nodes + i / n] = column[i];
    }
  }
  return columns;
}

}  // namespace

Limits::Limits(const System& system, const Limits* earlier)
    : n_components_(system.unknowns.n_components()),
      n_vertices_(count_of(system.structure().vertices)) {
  const Discretisation& mesh = *system.mesh;
  std::vector<std::shared_ptr<const Limit>> known;
  for (int k = 0; earlier != nullptr && k < count_of(earlier->closures_); ++k)
    known.push_back(earlier->closures_[k].limit);
  for (int v = 0; v < n_vertices_; ++v) {
    const std::optional<Core> core = core_at(mesh, v);
    if (!core) continue;
    const int size = 2 * core->order * count_of(core->arms) * n_components_;
    Closure closure{limit_for(system, *core, known),
                    *core,
                    {},
                    std::vector<int>(2UL * size),
                    Eigen::VectorXd::Ones(size),
                    Eigen::VectorXd::Ones(2L * size)};
    closure.density_scales.head(size) *= core->length;
    for (const Arm arm : core->arms) {
      const bool is_crack = system.structure().faces[arm.face].kind == FaceKind::crack;
      for (int c = 0; c < n_components_; ++c) {
        for (const int node : nodes_on(mesh, *core, arm)) {
          const int k = count_of(closure.rows);
          closure.rows.push_back(system.unknowns.nodal(node, c));
          closure.densities[k] = system.unknowns.density(Layer::force, node, c);
          closure.densities[size + k] = system.unknowns.density(Layer::jump, node, c);
          if (is_crack) closure.row_scales[k] = modulus(system.targets[node].normal) / core->length;
        }
      }
    }
    closures_.push_back(std::move(closure));
  }
}

std::shared_ptr<const Limit> Limits::limit_for(const System& system, const Core& core,
                                               std::vector<std::shared_ptr<const Limit>>& known) {
  const Fan fan = fan_of(system, core);
  for (const std::shared_ptr<const Limit>& limit : known) {
    if (limit->order == core.order && limit->fan.is_like(fan)) return limit;
  }
  ++n_computed_;
  return known.emplace_back(std::make_shared<Limit>(
      Limit{eliminate_levels(fan, core.order, core.exponent), fan, core.order}));
}

std::vector<Patch> Limits::patches(const System& system, double accuracy) const {
  CornerIntegrators integrators(accuracy);
  std::vector<Patch> patches;
  for (const Closure& closure : closures_) {
    const int n_rows = count_of(closure.rows);
    Columns columns(n_rows);
    for (int j = 0; j < count_of(closure.densities); ++j) {
      for (SparseRows::InnerIterator entry(system.expansion, closure.densities[j]); entry;
           ++entry) {
        columns[entry.index()] +=
            entry.value() * closure.density_scales[j] *
            closure.row_scales.cwiseProduct(closure.limit->matrix.col(j).head(n_rows));
      }
    }
    // The system takes the density on an innermost panel for a smooth one, which it is not.
    Columns sharp = innermost_columns(system, closure.core, integrators.sharp);
    Columns plain = innermost_columns(system, closure.core, integrators.plain);
    Patch& patch = patches.emplace_back(
        Patch{closure.rows, {}, Eigen::MatrixXd(n_rows, count_of(columns.by_unknown))});
    for (const auto& [unknown, column] : columns.by_unknown) {
      patch.entries.col(count_of(patch.columns)) = column + (sharp[unknown] - plain[unknown]);
      patch.columns.push_back(unknown);
    }
  }
  return patches;
}

void Limits::add_data(RightSides& sides) const {
  for (const Closure& closure : closures_) {
    for (int k = 0; k < sides.data.cols(); ++k) {
      const Eigen::VectorXd data =
          closure.density_scales.cwiseProduct(sides.data(closure.densities, k));
      const Eigen::VectorXd added = closure.limit->matrix * data;
      for (int i = 0; i < count_of(closure.rows); ++i)
        sides.local(closure.rows[i], k) -= closure.row_scales[i] * added[i];
    }
  }
}

Eigen::VectorXd Limits::densities_on(const Closure& closure, const Layers& layers) const {
  const int size = count_of(closure.rows);
  Eigen::VectorXd densities(2 * size);
  for (int i = 0; i < size; ++i) {
    const int node = closure.rows[i] / n_components_;
    const Complex direction = axis(closure.rows[i] % n_components_);
    densities[i] = dot(layers.loads[node], direction);
    densities[size + i] = dot(layers.values[node], direction);
  }
  return closure.density_scales.cwiseProduct(densities);
}

Complex Limits::at_vertex(const Eigen::VectorXd& result) const {
  Complex value = 0;
  for (int c = 0; c < n_components_; ++c)
    value += result[result.size() - n_components_ + c] * axis(c);
  return value;
}

std::vector<Complex> Limits::vertex_values(const Layers& layers) const {
  std::vector<Complex> values(closures_.empty() ? 0 : n_vertices_);
  for (const Closure& closure : closures_)
    values[closure.core.vertex] = at_vertex(closure.limit->matrix * densities_on(closure, layers));
  return values;
}

std::vector<Limits::Doubt> Limits::doubts(const Layers& solution) const {
  if (closures_.empty()) return {};
  std::vector<Doubt> doubts(2,
                            {Residual(solution.values.size()), std::vector<Complex>(n_vertices_)});
  for (const Closure& closure : closures_) {
    const Eigen::VectorXd densities = densities_on(closure, solution);
    const std::array<Eigen::VectorXd, 2> errors{closure.limit->error * densities,
                                                rounding_of(*closure.limit, densities)};
    for (const int k : {0, 1}) {
      for (int i = 0; i < count_of(closure.rows); ++i) {
        doubts[k].residual[closure.rows[i] / n_components_] -=
            closure.row_scales[i] * errors[k][i] * axis(closure.rows[i] % n_components_);
      }
      doubts[k].vertex_changes[closure.core.vertex] = at_vertex(errors[k]);
    }
  }
  return doubts;
}

int reported_element(const Discretisation& mesh, const Core& core) {
  return mesh.element_at(*std::ranges::find(
      core.arms, FaceKind::wall, [&](Arm arm) { return mesh.structure->faces[arm.face].kind; }));
}

}  // namespace kerf::bem
