#pragma once

#include <vector>

#include "bem/curves/panel.hpp"
#include "bem/structure/model.hpp"

namespace kerf::bem {

/// The spans of each curve, in order.
using Partition = std::vector<std::vector<Span>>;

/// A panel as one face sees it. It has one node for each of the panel's Gauss points.
struct Element {
  int panel;
  int face;
  int first_node;
};

/// The weights of a span's density: those of the curve, at the ends that it touches.
Ends ends_of(const Curve& curve, const Span& span);

/// The number of unknowns that a partition gives, constants and multipliers aside.
long n_nodal_unknowns(const Model& model, const Partition& partition);

struct Discretisation {
  Discretisation(const Model& model, const Partition& partition);

  [[nodiscard]] int n_nodes() const { return count_of(measure); }
  [[nodiscard]] const Panel& panel_of(int element) const { return panels[elements[element].panel]; }
  [[nodiscard]] int element_at(Arm arm) const {
    return arm.end == 0 ? first_element[arm.face] : first_element[arm.face + 1] - 1;
  }
  /// The element of a face that holds a mark, and the mark's parameter on it.
  [[nodiscard]] std::pair<int, double> find(int face, Mark mark) const;

  [[nodiscard]] Partition partition() const;

  std::vector<Panel> panels;
  /// In the order of the faces.
  std::vector<Element> elements;
  /// For each curve or face, and one past the last.
  std::vector<int> first_panel;
  std::vector<int> first_element;
  /// Each node's weight in the integral of a density over arc length.
  std::vector<double> measure;
};

}  // namespace kerf::bem
