#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "bem/curves/panel.hpp"
#include "bem/structure/structure.hpp"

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
long n_nodal_unknowns(const Structure& structure, const Partition& partition);

/// Names a panel for as long as its curve, span, order and weight stay the same, through any
/// refinement or growth around it. No two different panels in a process have the same.
using PanelId = std::uint64_t;

/// The panels on a structure, and their nodes.
struct Discretisation {
  /// A panel that `earlier` has too is taken over, with its identity. That may be a discretisation
  /// of another structure, such as that with shorter cracks.
  Discretisation(std::shared_ptr<const Structure> of, const Partition& partition,
                 const Discretisation* earlier = nullptr);

  [[nodiscard]] int n_nodes() const { return count_of(measure); }
  [[nodiscard]] const Panel& panel_of(int element) const { return panels[elements[element].panel]; }
  [[nodiscard]] const Face& face_of(int element) const {
    return structure->faces[elements[element].face];
  }
  [[nodiscard]] int element_at(Arm arm) const {
    return arm.end == 0 ? first_element[arm.face] : first_element[arm.face + 1] - 1;
  }
  /// The element of a face that holds a mark, and the mark's parameter on it.
  [[nodiscard]] std::pair<int, double> find(int face, Mark mark) const;

  [[nodiscard]] Partition partition() const;

  std::shared_ptr<const Structure> structure;
  std::vector<Panel> panels;
  std::vector<PanelId> ids;
  /// In the order of the faces.
  std::vector<Element> elements;
  /// For each curve or face, and one past the last.
  std::vector<int> first_panel;
  std::vector<int> first_element;
  /// Each node's weight in the integral of a density over arc length.
  std::vector<double> measure;
};

}  // namespace kerf::bem
