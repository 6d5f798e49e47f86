#pragma once

#include <array>
#include <vector>

#include "bem/space/discretisation.hpp"

namespace kerf::bem {

/// How one component of w and t at a node follows from its unknown x and from the data. With k the
/// stiffness, h the spacing of nodes, and u and t0 the prescribed value and load:
enum class Rule : char {
  loaded,        ///< w = x,  t = t0 - spring x / k.
  stiff_spring,  ///< t = x / h,  w = k (t0 - t) / spring. The rule above would cancel digits.
  held,          ///< t = x / h,  w = k u.
  floating,      ///< t = x / h,  w = k times the conductor's potential.
  bonded,        ///< u and t are those of the node on the other side of an interface.
  touching,      ///< t = t0 + x / h,  w = 0: the faces of a crack do not move apart this way.
};

/// The local condition at a node. It holds no load, so all load cases share it, but for contact.
struct NodeLaw {
  /// Component 0 lies along this direction, and component 1 a right angle counter-clockwise.
  Complex frame = 1;
  std::array<Rule, 2> rules = {Rule::loaded, Rule::loaded};
  /// Robin's coefficient.
  double spring = 0;
  /// If component 1 is touching: the load along component 0 that comes with each unit of its own.
  double drag = 0;

  [[nodiscard]] Complex direction(int component) const { return frame * axis(component); }
};

/// One for each node, from the conditions of its curve. Cracks are open.
std::vector<NodeLaw> node_laws(const Discretisation& mesh);

}  // namespace kerf::bem
