#include "bem/space/node_law.hpp"

#include "bem/space/node.hpp"

namespace kerf::bem {
namespace {

Rule rule_of(const Node& node, double spring, int component) {
  if (node.curve.is_interface) return Rule::bonded;
  if (node.curve.condition.holds(component))
    return node.face.conductor >= 0 ? Rule::floating : Rule::held;
  return spring * node.spacing() > node.region.physics->stiffness() ? Rule::stiff_spring
                                                                    : Rule::loaded;
}

}  // namespace

std::vector<NodeLaw> node_laws(const Discretisation& mesh) {
  std::vector<NodeLaw> laws;
  laws.reserve(mesh.n_nodes());
  for_each_node(mesh, [&](const Node& node) {
    const Mark mark = node.mark();
    const double spring = node.curve.spring(mark, node.face.sign);
    laws.push_back({node.curve.frame(mark, node.face.sign),
                    {rule_of(node, spring, 0), rule_of(node, spring, 1)},
                    spring});
  });
  return laws;
}

}  // namespace kerf::bem
