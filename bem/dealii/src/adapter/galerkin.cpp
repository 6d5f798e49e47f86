#include "adapter/galerkin.hpp"

#include <algorithm>
#include <string>

#include "bem/base/dense_lu.hpp"
#include "bem/base/parallel.hpp"
#include "bem/operator/panel_integrator.hpp"
#include "bem/physics/potential/potential.hpp"

namespace kerf::detail {
namespace {

using bem::Basis;
using bem::count_of;
using bem::Layer;
using bem::Mark;
using Eigen::MatrixXd;

/// A rule for the outer integral over a panel.
struct OuterRule {
  std::vector<double> nodes;
  /// A row for each flux and a column for each node: the flux times the node's weight.
  MatrixXd tests;
};

/// Gauss rules on pieces that shrink towards both ends, where a neighbour's field goes as s ln s.
OuterRule outer_rule(const Basis& fluxes, int n_levels) {
  std::vector<double> cuts{-1, 1};
  for (int level = 1; level <= n_levels; ++level) {
    const double cut = 1 - std::pow(0.25, level - 0.5);
    cuts.insert(cuts.end(), {-cut, cut});
  }
  std::ranges::sort(cuts);
  const Basis& gauss = Basis::get({0, 0}, fluxes.size() + 5);
  OuterRule rule{{}, MatrixXd(fluxes.size(), (count_of(cuts) - 1) * gauss.size())};
  for (int piece = 0; piece + 1 < count_of(cuts); ++piece) {
    const double half_width = (cuts[piece + 1] - cuts[piece]) / 2;
    for (int q = 0; q < gauss.size(); ++q) {
      const double s = cuts[piece] + half_width * (1 + gauss.node(q));
      for (int j = 0; j < fluxes.size(); ++j) {
        std::vector<Complex> unit(fluxes.size());
        unit[j] = 1;
        rule.tests(j, count_of(rule.nodes)) =
            half_width * gauss.gauss_weight(q) * fluxes.interpolate(unit, s).real();
      }
      rule.nodes.push_back(s);
    }
  }
  return rule;
}

/// A face, or part of a strongly curved one.
struct Element {
  bem::Panel panel;
  /// 1 if the mesh lies on the left, and -1 if not.
  double sign;
  std::vector<int> columns;
  /// A row for each of the panel's nodes and a column for each shape function.
  MatrixXd values = {};
  MatrixXd slopes = {};
};

void add_elements(const Patch& face, const std::vector<std::size_t>& dofs, int order,
                  std::vector<Element>& elements) {
  std::vector<int> columns;
  columns.reserve(face.dofs.size());
  for (const std::size_t dof : face.dofs) {
    columns.push_back(static_cast<int>(std::ranges::lower_bound(dofs, dof) - dofs.begin()));
  }
  const std::vector<double> samples = chebyshev_nodes(n_curve_samples);
  const Eigen::Map<const MatrixXd> shapes(face.values.data(), n_curve_samples, count_of(columns));
  const bem::Path path(fit_curve(face));
  std::vector<bem::Span> pending{{Mark::at_end(0), Mark::at_end(1), order}};
  while (!pending.empty()) {
    const bem::Span span = pending.back();
    pending.pop_back();
    Element element{{path, span, {0, 0}}, runs_backwards(face) ? -1.0 : 1.0, columns};
    if (element.panel.bend() > bem::max_bend && span.width() > 1e-3) {
      pending.push_back({span.mark(0), span.to, order});
      pending.push_back({span.from, span.mark(0), order});
      continue;
    }
    element.values = element.slopes = MatrixXd(order, count_of(columns));
    Lagrange lagrange;
    for (int j = 0; j < order; ++j) {
      const double s = element.panel.basis().node(j);
      lagrange.evaluate(samples, static_cast<double>(1 + span.mark(s).parameter()) / 2);
      using Row = Eigen::Map<const Eigen::RowVectorXd>;
      const double rate = element.sign * span.width() / 4 / std::abs(element.panel.derivative(s));
      element.values.row(j) = Row(lagrange.values.data(), n_curve_samples).lazyProduct(shapes);
      element.slopes.row(j) =
          rate * Row(lagrange.slopes.data(), n_curve_samples).lazyProduct(shapes);
    }
    elements.push_back(std::move(element));
  }
}

/// The points of a rule on some elements, at which a layer's field is tested.
class Tests {
 public:
  Tests(const OuterRule& rule, const std::vector<Element>& elements, std::vector<int> indices)
      : rule_(&rule), indices_(std::move(indices)) {
    for (const int e : indices_) {
      for (const double s : rule.nodes) {
        targets_.push_back({elements[e].panel.place(s), 1, e, s});
        speeds_.push_back(std::abs(elements[e].panel.derivative(s)));
      }
    }
  }

  [[nodiscard]] const std::vector<bem::Target>& targets() const { return targets_; }

  /// The integrals of each flux of the k-th element times fields that are given at all the targets.
  void integrate(const double* field, int k, double* integrals) const {
    const MatrixXd& tests = rule_->tests;
    std::fill_n(integrals, tests.rows(), 0.0);
    for (Eigen::Index q = 0; q < tests.cols(); ++q) {
      const double value = field[k * tests.cols() + q] * speeds_[k * tests.cols() + q];
      for (Eigen::Index i = 0; i < tests.rows(); ++i) integrals[i] += tests(i, q) * value;
    }
  }

  /// Overwrites these elements' rows of a source element's columns.
  void fill(bem::Influence influence, Eigen::Ref<MatrixXd> columns) const {
    for (int j = 0; j < columns.cols(); ++j) {
      for (int k = 0; k < count_of(indices_); ++k) {
        integrate(influence.column(j), k, &columns(indices_[k] * columns.cols(), j));
      }
    }
  }

 private:
  const OuterRule* rule_;
  std::vector<int> indices_;
  std::vector<bem::Target> targets_;
  std::vector<double> speeds_;
};

class Assembler {
 public:
  Assembler(std::vector<Element> elements, int order)
      : elements_(std::move(elements)),
        order_(order),
        size_(std::ssize(elements_) * order),
        plain_(outer_rule(Basis::get({0, 0}, order), 0)),
        graded_(outer_rule(Basis::get({0, 0}, order), 8)) {}

  void assemble(BoundaryMatrices& matrices) const {
    std::vector<int> indices(elements_.size());
    meshes::Box extent = elements_[0].panel.box();
    for (int e = 0; e < count_of(elements_); ++e) {
      indices[e] = e;
      extent = united(extent, elements_[e].panel.box());
    }
    matrices.scale = 2 * std::abs(extent.high - extent.low);
    const bem::Potential physics{Conductor()};
    const Tests everywhere(plain_, elements_, indices);

    matrices.single_layer.resize(size_, size_);
    std::vector<MatrixXd> double_layers(elements_.size());
    const auto add_source = [&](bem::PanelIntegrator& integrator, int e) {
      const Element& element = elements_[e];
      const Tests nearby(graded_, elements_, neighbours_of(element));
      MatrixXd jump(size_, order_);
      for (const Tests* tests : {&everywhere, &nearby}) {
        integrator.prepare(physics, {&element.panel, e, element.sign, matrices.scale},
                           tests->targets(), bem::Quantity::value);
        tests->fill(integrator.influence(Layer::force),
                    matrices.single_layer.middleCols(e * order_, order_));
        tests->fill(integrator.influence(Layer::jump), jump);  // This is -K.
      }
      jump.middleRows(e * order_, order_) += mass_of(element) / 2;
      double_layers[e] = jump.lazyProduct(element.values);
    };
    bem::parallel_for(
        count_of(elements_), [] { return bem::PanelIntegrator(1e-14); }, add_source);
    collect(double_layers, matrices);
  }

 private:
  [[nodiscard]] std::vector<int> neighbours_of(const Element& element) const {
    std::vector<int> neighbours;
    const meshes::Box box = element.panel.box();
    for (int e = 0; e < count_of(elements_); ++e) {
      const bem::Panel& other = elements_[e].panel;
      if (distance(box, other.box()) < 0.7 * other.length()) neighbours.push_back(e);
    }
    return neighbours;
  }

  [[nodiscard]] MatrixXd mass_of(const Element& element) const {
    const int n_nodes = count_of(plain_.nodes);
    const Basis& gauss = Basis::get({0, 0}, n_nodes);
    MatrixXd weighted = plain_.tests;
    for (int q = 0; q < n_nodes; ++q) {
      weighted.col(q) *= std::abs(element.panel.derivative(gauss.node(q))) / gauss.gauss_weight(q);
    }
    return weighted.lazyProduct(plain_.tests.transpose());
  }

  /// Sums the elements' shares for each shape function.
  void collect(const std::vector<MatrixXd>& double_layers, BoundaryMatrices& matrices) const {
    const auto n_dofs = std::ssize(matrices.dofs);
    matrices.double_layer.setZero(size_, n_dofs);
    matrices.hypersingular.setZero(n_dofs, n_dofs);
    matrices.integrals.resize(size_);
    for (int e = 0; e < count_of(elements_); ++e) {
      const Element& source = elements_[e];
      matrices.integrals.segment(e * order_, order_) = mass_of(source).rowwise().sum();
      for (int k = 0; k < count_of(source.columns); ++k) {
        const int column = source.columns[k];
        matrices.double_layer.col(column) += double_layers[e].col(k);
        const Eigen::VectorXd field =
            matrices.single_layer.middleCols(e * order_, order_).lazyProduct(source.slopes.col(k));
        for (int t = 0; t < count_of(elements_); ++t) {
          const Element& test = elements_[t];
          for (int i = 0; i < count_of(test.columns); ++i) {
            matrices.hypersingular(test.columns[i], column) +=
                test.slopes.col(i).dot(field.segment(t * order_, order_));
          }
        }
      }
    }
  }

  std::vector<Element> elements_;
  Eigen::Index order_;
  Eigen::Index size_;
  OuterRule plain_;
  OuterRule graded_;
};

}  // namespace

BoundaryMatrices assemble_galerkin(const std::vector<Patch>& faces, int order) {
  BoundaryMatrices matrices;
  std::vector<std::size_t>& dofs = matrices.dofs;
  for (const Patch& face : faces) dofs.insert(dofs.end(), face.dofs.begin(), face.dofs.end());
  std::ranges::sort(dofs);
  dofs.erase(std::unique(dofs.begin(), dofs.end()), dofs.end());

  std::vector<Element> elements;
  for (const Patch& face : faces) add_elements(face, dofs, order, elements);
  // All the matrices together take about as much as one of this size.
  if (std::ssize(elements) * order + 2 * std::ssize(dofs) > bem::max_dense_size()) {
    throw InputError("the boundary has " + std::to_string(faces.size()) +
                     " faces, whose dense matrices would not fit in this machine's memory. Coarsen "
                     "the mesh towards the boundary.");
  }
  Assembler(std::move(elements), order).assemble(matrices);
  return matrices;
}

}  // namespace kerf::detail
