#include "bem/operator/precise_operator.hpp"

#include <algorithm>

#include "bem/base/parallel.hpp"
#include "bem/kernels/precise_basis.hpp"
#include "bem/operator/panel_integrator.hpp"
#include "bem/space/node.hpp"

namespace kerf::bem {
namespace {

void add_patch(const Patch& patch, const Eigen::VectorXd& x, std::vector<Precise>& rows) {
  for (int j = 0; j < count_of(patch.columns); ++j) {
    for (int i = 0; i < count_of(patch.rows); ++i)
      rows[patch.rows[i]] += Precise(patch.entries(i, j)) * x[patch.columns[j]];
  }
}

/// Those that an element carries, unless they vanish.
std::vector<PreciseLayer> layers_on(const System& system, int element,
                                    std::span<const Precise> densities) {
  std::vector<PreciseLayer> layers;
  for (const Layer layer : {Layer::force, Layer::jump}) {
    if (!system.mesh->face_of(element).carries(layer)) continue;
    std::vector<PreciseComplex> density = density_on(system.unknowns, densities, layer, element);
    if (std::ranges::count(density, PreciseComplex()) < std::ssize(density))
      layers.push_back({layer, std::move(density)});
  }
  return layers;
}

}  // namespace

std::vector<Precise> affine_image(const SparseRows& matrix, std::span<const Precise> x,
                                  const Eigen::VectorXd& shift) {
  std::vector<Precise> sums(shift.begin(), shift.end());
  for (int i = 0; i < count_of(sums); ++i) {
    for (SparseRows::InnerIterator entry(matrix, i); entry; ++entry)
      sums[i] += entry.value() * x[entry.index()];
  }
  return sums;
}

std::vector<PreciseComplex> density_on(const UnknownMap& unknowns,
                                       std::span<const Precise> densities, Layer layer,
                                       int element) {
  const auto [first, count] = unknowns.densities_of(layer, element);
  std::vector<PreciseComplex> density;
  for (int j = first; j < first + count; j += unknowns.n_components())
    density.emplace_back(densities[j], unknowns.n_components() > 1 ? densities[j + 1] : 0);
  return density;
}

PreciseOperator::PreciseOperator(const System& system) : system_(&system) {
  const Discretisation& mesh = *system.mesh;
  const std::vector<Curve>& curves = system.structure().curves;
  for (int c = 0; c < count_of(curves); ++c) {
    for (int p = mesh.first_panel[c]; p < mesh.first_panel[c + 1]; ++p)
      panels_.emplace_back(curves[c].path, mesh.panels[p]);
  }
  // Every batch samples the densities anew, so there are no more of them than the threads need.
  const int largest_batch = 1 + mesh.n_nodes() / (2 * omp_get_max_threads() - 1);
  int on_panel = 0;
  for_each_node(mesh, [&](const Node& node) {
    const PrecisePanel& panel = panels_[node.panel_index];
    const Precise s = precise_gauss(node.panel.basis().ends(), node.panel.order()).nodes[on_panel];
    on_panel = (on_panel + 1) % node.panel.order();
    const PrecisePanel::Point point = panel.at(s);
    const PreciseComplex normal(point.derivative.imag(), -point.derivative.real());
    targets_.push_back({panel.place(point),
                        normal * (node.spacing() / sqrt(squared_modulus(normal))), node.panel_index,
                        s});
    if (batches_.empty() || batches_.back().nodes.count == largest_batch ||
        batches_.back().region != node.face.region ||
        batches_.back().quantity != node.face.equation()) {
      batches_.push_back({node.face.region, node.face.equation(), {node.index, 0}});
    }
    ++batches_.back().nodes.count;
  });
}

Eigen::VectorXd PreciseOperator::product(const Eigen::VectorXd& x) const {
  return -residual(x, Eigen::VectorXd::Zero(system_->unknowns.n_densities()),
                   Eigen::VectorXd::Zero(x.size()));
}

Eigen::VectorXd PreciseOperator::residual(const Eigen::VectorXd& x, const Eigen::VectorXd& data,
                                          const Eigen::VectorXd& local) const {
  const std::vector<Precise> wide(x.begin(), x.end());
  const std::vector<Precise> densities = affine_image(system_->expansion, wide, data);
  std::vector<Precise> rows = affine_image(system_->local, wide, -local);
  for (const Patch& patch : system_->patches) add_patch(patch, x, rows);
  parallel_chunks(count_of(batches_), 1,
                  [&](int b) { add_integrals(batches_[b], densities, rows); });
  Eigen::VectorXd result(x.size());
  for (int i = 0; i < count_of(rows); ++i) result[i] = -rows[i].high;
  return result;
}

void PreciseOperator::add_integrals(const Batch& batch, const std::vector<Precise>& densities,
                                    std::vector<Precise>& rows) const {
  const Discretisation& mesh = *system_->mesh;
  const Structure& structure = system_->structure();
  const KernelSplit& kernel = structure.regions[batch.region].physics->kernel();
  const auto targets = std::span(targets_).subspan(batch.nodes.first, batch.nodes.count);
  std::vector<PreciseSums> sums(targets.size());
  const int last = mesh.first_element[structure.first_face(batch.region + 1)];
  for (int e = mesh.first_element[structure.first_face(batch.region)]; e < last; ++e) {
    add_precise_sums(kernel, source_of(mesh, e), panels_[mesh.elements[e].panel],
                     layers_on(*system_, e, densities), batch.quantity, targets, sums);
  }
  for (int i = 0; i < count_of(targets); ++i) {
    const PreciseComplex field = kernel.precise_field(batch.quantity, sums[i], targets[i].normal);
    const int row = system_->unknowns.nodal(batch.nodes.first + i, 0);
    rows[row] += field.real();
    if (kernel.n_components() > 1) rows[row + 1] += field.imag();
  }
}

}  // namespace kerf::bem
