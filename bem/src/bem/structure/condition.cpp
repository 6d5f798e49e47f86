#include "bem/structure/condition.hpp"

#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

using meshes::to_text;

std::string describe(const Assignment& assignment) {
  return name_of(assignment.key) + " on \"" + assignment.name + "\"";
}

/// How many edges a boundary condition reached, and how many it passed over as cracks.
struct Reach {
  int n_edges = 0;
  int n_cracks = 0;
  int n_interfaces = 0;
};

void check_reach(const Assignment& assignment, Reach reach, std::vector<std::string>& warnings) {
  const std::string& name = assignment.name;
  if (reach.n_cracks > 0 && reach.n_edges == 0) {
    throw InputError("group \"" + name + "\" is a crack, which cannot take " +
                         name_of(assignment.key) +
                         " as a boundary does. Name it as a crack, and give it a pressure there.",
                     name);
  }
  if (reach.n_cracks > 0) {
    warnings.push_back(describe(assignment) + " does not act on the cracks in that group.");
  }
  if (reach.n_interfaces > 0 && reach.n_edges > 0) {
    warnings.push_back(describe(assignment) +
                       " does not act where that group lies between two materials.");
  }
  if (reach.n_edges > 0) return;
  if (reach.n_interfaces > 0) {
    throw InputError("group \"" + name +
                         "\" lies between two bonded materials, where it cannot take " +
                         name_of(assignment.key) + ". Put the condition on the boundary.",
                     name);
  }
  if (assignment.group == other_edges) {
    warnings.push_back(describe(assignment) + " has no effect: no edge is left for it.");
    return;
  }
  throw InputError("group \"" + name + "\" has no edge in the domain, so its " +
                       name_of(assignment.key) +
                       " would have no effect. Check the domain, or "
                       "remove the condition.",
                   name);
}

}  // namespace

void Condition::add(const Assignment& assignment, Complex place) {
  for (const Assignment* earlier : parts_) {
    if (are_compatible(earlier->key, assignment.key)) continue;
    throw InputError("two conditions conflict on the edge at " + to_text(place) + ": " +
                         describe(*earlier) + " and " + describe(assignment) +
                         ". Remove one, or make the groups disjoint.",
                     assignment.name);
  }
  parts_.push_back(&assignment);
  const Key key = assignment.key;
  holds_[0] |= key == Key::potential || key == Key::floating || key == Key::displacement ||
               key == Key::displacement_x || key == Key::displacement_normal;
  holds_[1] |= key == Key::displacement || key == Key::displacement_y;
}

const Assignment* Condition::find(Key key) const {
  for (const Assignment* part : parts_) {
    if (part->key == key) return part;
  }
  return nullptr;
}

Prescription Condition::at(Complex position, Complex normal) const {
  const Point point{position.real(), position.imag()};
  const Vector outward{normal.real(), normal.imag()};
  Prescription result;
  for (const Assignment* part : parts_) {
    const double first = part->first(point, outward);
    const double second = part->second(point, outward);
    if (!std::isfinite(first) || !std::isfinite(second)) {
      throw InputError(describe(*part) + " is not finite at " + to_text(position) +
                           ". Give a value that is defined on the whole group.",
                       part->name);
    }
    switch (part->key) {
      case Key::potential:
      case Key::displacement:
      case Key::displacement_x:
        result.value += Complex(first, second);
        break;
      case Key::displacement_y:
        result.value += Complex(0, first);
        break;
      case Key::displacement_normal:
        result.frame = normal;
        result.value = first * normal;
        break;
      case Key::flux:
      case Key::traction:
        result.load = {first, second};
        break;
      case Key::crack:
      case Key::pressure:
        result.load = Complex(-first, second) * normal;
        break;
      case Key::robin:
        if (first < 0) {
          throw InputError(describe(*part) + " has the negative coefficient " + to_text(first) +
                               " at " + to_text(position) +
                               ". The flux is coefficient (ambient - u): give one of 0 or more.",
                           part->name);
        }
        result.spring = first;
        result.load = first * second;
        break;
      case Key::floating:
      case Key::friction:
        break;
    }
  }
  for (const int c : {0, 1}) {
    if (holds_[c])
      result.unused_load += dot(result.load, result.direction(c)) * result.direction(c);
  }
  result.load -= result.unused_load;
  return result;
}

std::vector<Condition> assign_conditions(const Statement& statement, const meshes::Layout& layout,
                                         std::vector<std::string>& warnings) {
  const std::vector<Assignment>& assignments = statement.assignments;
  // Shifted by one, so that "*" comes first.
  std::vector<std::vector<int>> of_group(layout.groups.size() + 1);
  for (int a = 0; a < count_of(assignments); ++a) of_group[assignments[a].group + 1].push_back(a);

  std::vector<Reach> reach(assignments.size());
  std::vector<Condition> conditions(layout.edges.size());
  for (int e = 0; e < count_of(layout.edges); ++e) {
    const meshes::Edge& edge = layout.edges[e];
    const auto take = [&](int group) {
      for (const int a : of_group[group + 1]) {
        const Key key = assignments[a].key;
        if (edge.is_crack && key != Key::crack && key != Key::friction) {
          ++reach[a].n_cracks;
        } else if (edge.is_interface && key != Key::potential && key != Key::floating) {
          ++reach[a].n_interfaces;
        } else {
          ++reach[a].n_edges;
          conditions[e].add(assignments[a], edge.segment.position(0));
        }
      }
    };
    for (const int group : edge.groups) take(group);
    if (conditions[e].is_empty() && !edge.is_crack && !edge.is_interface) take(other_edges);
  }
  for (int a = 0; a < count_of(assignments); ++a) check_reach(assignments[a], reach[a], warnings);
  return conditions;
}

}  // namespace kerf::bem
