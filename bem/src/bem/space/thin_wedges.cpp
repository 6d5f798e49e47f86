#include "bem/space/thin_wedges.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

/// Joints face each other if they are out of line by less than this share of the gap.
constexpr double alignment = 1e-3;
/// A joint moves by up to this share of its panel, where a new one beside it would leave a sliver.
constexpr double largest_move = 0.25;
/// The order for a wedge of 0.02 degrees. Double precision cannot approximate the inverse of a
/// thinner one.
constexpr double highest_least_order = 22;

/// The spans of one side of a wedge. Its joints are numbered from the vertex, which is joint 0, and
/// panel k lies between the joints k and k + 1.
class Side {
 public:
  Side(const Structure& structure, Arm arm, Partition& partition)
      : path_(structure.curve_of(arm.face).path),
        end_(arm.end),
        spans_(partition[structure.faces[arm.face].curve]) {}

  [[nodiscard]] int n_panels() const { return count_of(spans_); }
  [[nodiscard]] int& order(int panel) { return spans_[index(panel)].order; }

  /// The distance of a joint from the vertex.
  [[nodiscard]] double reach(int joint) const {
    if (joint == 0) return 0;
    const Span& span = spans_[index(joint - 1)];
    return reach_of(end_ == 0 ? span.to : span.from);
  }
  [[nodiscard]] double width(int panel) const { return reach(panel + 1) - reach(panel); }

  /// The first panel that ends beyond a distance, or n_panels().
  [[nodiscard]] int panel_at(double distance) const {
    int panel = 0;
    while (panel < n_panels() && reach(panel + 1) <= distance) ++panel;
    return panel;
  }

  /// The joint within `slack` of a distance, or -1.
  [[nodiscard]] int joint_at(double distance, double slack) const {
    const int joint = panel_at(distance + slack);
    return reach(joint) >= distance - slack ? joint : -1;
  }

  void move(int joint, Mark mark) {
    const int later = std::max(index(joint - 1), index(joint));
    spans_[later - 1].to = spans_[later].from = mark;
  }

  void split(int panel, Mark mark) {
    const Span span = spans_[index(panel)];
    spans_.insert(spans_.begin() + index(panel), span);
    move(panel + 1, mark);
  }

  /// The mark at a distance that a panel spans, by bisection.
  [[nodiscard]] Mark mark_at(int panel, double distance) const {
    // Far finer than `alignment` asks, and short of the panel's ends by more than rounding.
    constexpr int n_halvings = 36;
    const Span& span = spans_[index(panel)];
    double s = 0;
    double step = end_ == 0 ? 0.5 : -0.5;
    for (int k = 0; k < n_halvings; ++k, step /= 2)
      s += reach_of(span.mark(s)) < distance ? step : -step;
    return span.mark(s);
  }

  /// The place of a panel along its curve.
  [[nodiscard]] int index(int panel) const { return end_ == 0 ? panel : n_panels() - 1 - panel; }

 private:
  [[nodiscard]] double reach_of(Mark mark) const {
    return modulus(path_.place(mark) - path_.place(Mark::at_end(end_)));
  }

  const Path& path_;
  int end_;
  std::vector<Span>& spans_;
};

/// Gives the second side the joints of the first. Those between panels shorter than the gap are
/// left out, since the other side does not see them, and so are those within the gap of its far
/// end.
void copy_joints(const Side& from, Side& to, double angle) {
  const auto has_joint = [&](const Side& side, double distance) {
    return side.joint_at(distance, alignment * angle * distance) >= 0;
  };
  for (int joint = 1; joint <= from.n_panels(); ++joint) {
    const double distance = from.reach(joint);
    const double width =
        std::max(from.width(joint - 1), from.width(std::min(joint, from.n_panels() - 1)));
    const int panel = to.panel_at(distance);
    if (to.reach(to.n_panels()) - distance < angle * distance) return;
    if (width < angle * distance || has_joint(to, distance)) continue;
    const int nearest = panel + (distance - to.reach(panel) > to.width(panel) / 2 ? 1 : 0);
    const bool can_move = nearest > 0 && nearest < to.n_panels() &&
                          !has_joint(from, to.reach(nearest)) &&
                          std::abs(to.reach(nearest) - distance) <
                              largest_move * std::min(to.width(nearest - 1), to.width(nearest));
    const Mark mark = to.mark_at(panel, distance);
    if (can_move) {
      to.move(nearest, mark);
    } else {
      to.split(panel, mark);
    }
  }
}

/// The panel of the second side that has the same joints as one of the first, or -1.
int panel_facing(const Side& first, const Side& second, int panel, double angle) {
  const auto facing = [&](int joint) {
    return second.joint_at(first.reach(joint), alignment * angle * first.reach(joint));
  };
  const int other = facing(panel);
  return other >= 0 && facing(panel + 1) == other + 1 ? other : -1;
}

/// Grades a side down to the first panel of another. What a longer panel misses at the vertex would
/// look like a singular field to the wedge's, at every scale below its own.
void grade_as_deep(const Side& wedge, Side& other) {
  constexpr double ratio = 4;
  // Its panels load the wedge too, which the indicators do not show.
  constexpr int least_order = 8;
  while (other.reach(1) > ratio * wedge.reach(1))
    other.split(0, other.mark_at(0, other.reach(1) / ratio));
  for (int panel = 0; panel < other.n_panels(); ++panel)
    other.order(panel) = std::max(other.order(panel), least_order);
}

void match_orders(Side& first, Side& second, double angle) {
  // What a panel misses acts as a force, under which the wedge bends by 1 / angle^3 times as much.
  // A graded panel misses 3^-order of that again, which must be less than it began with.
  const auto least_order = static_cast<int>(
      std::min(std::ceil(-3 * std::log(angle) / std::log(3.0)), highest_least_order));
  const auto match = [&](int panel, int neighbour) {
    const int other = panel_facing(first, second, panel, angle);
    if (other < 0) return;
    const bool is_graded = first.width(panel) > first.reach(panel);
    // What a panel misses leaves a kink at its joint. A shorter neighbour of higher order would
    // follow that, and take it for an error of its own.
    const bool is_longer = neighbour >= 0 && neighbour < first.n_panels() &&
                           first.width(panel) > (1 - alignment) * first.width(neighbour);
    first.order(panel) = second.order(other) =
        std::max({first.order(panel), second.order(other), is_graded ? least_order : 0,
                  is_longer ? first.order(neighbour) : 0});
  };
  for (int panel = 0; panel < first.n_panels(); ++panel) match(panel, panel - 1);
  for (int panel = first.n_panels() - 1; panel >= 0; --panel) match(panel, panel + 1);
}

}  // namespace

Partition matched_across_wedges(const Structure& structure, Partition partition) {
  for (const Vertex& vertex : structure.vertices) {
    for (const Sector& sector : vertex.sectors) {
      if (!is_thin(sector)) continue;
      Side first(structure, sector.arms[0], partition);
      Side second(structure, sector.arms[1], partition);
      copy_joints(first, second, sector.angle);
      copy_joints(second, first, sector.angle);
      match_orders(first, second, sector.angle);
      for (const Sector& beside : vertex.sectors) {
        for (const Arm arm : beside.arms) {
          Side other(structure, arm, partition);
          grade_as_deep(first, other);
        }
      }
    }
  }
  return partition;
}

std::vector<FacingPanels> facing_panels(const Discretisation& mesh) {
  const Structure& structure = *mesh.structure;
  std::vector<FacingPanels> pairs;
  Partition partition;
  for (const Vertex& vertex : structure.vertices) {
    for (const Sector& sector : vertex.sectors) {
      if (!is_thin(sector)) continue;
      if (partition.empty()) partition = mesh.partition();
      const std::array<Arm, 2>& arms = sector.arms;
      const Side first(structure, arms[0], partition);
      const Side second(structure, arms[1], partition);
      for (int panel = 0; panel < first.n_panels(); ++panel) {
        const int other = panel_facing(first, second, panel, sector.angle);
        if (other < 0) continue;
        const std::array elements{mesh.first_element[arms[0].face] + first.index(panel),
                                  mesh.first_element[arms[1].face] + second.index(other)};
        pairs.push_back({{mesh.elements[elements[0]].panel, mesh.elements[elements[1]].panel},
                         elements,
                         arms[0].end != arms[1].end,
                         sector.angle});
      }
    }
  }
  return pairs;
}

}  // namespace kerf::bem
