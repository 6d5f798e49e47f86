#include "bem/corners/zoning.hpp"

#include <algorithm>
#include <cmath>

#include "bem/curves/chord.hpp"
#include "bem/space/thin_wedges.hpp"
#include "meshes/box_tree.hpp"

namespace kerf::bem {
namespace {

/// A stand-in keeps this many of its lengths from every other graded vertex. What two stand-ins
/// leave out then interacts by less than 5.8^-2p, for p nodes, which is within stand_in_radius^-p.
/// A quarter of an edge between two corners just qualifies, even if the edge is curved.
constexpr double clearance = 2.8;
/// It keeps this many from unsettled panels, which puts them beyond its radius.
constexpr double settled_clearance = stand_in_radius / 4;
/// Beyond this the bend would take more nodes than the distance of the fields does.
constexpr double most_bend = 1 / stand_in_radius;
/// A patch grows as the square of the unknowns near its stand-ins. With more than this many times
/// the nodes of one, it would outweigh the panels that it saves.
constexpr int most_neighbours = 64;
/// An arm is worth eliminating if it has this many times the nodes of its stand-in.
constexpr double least_saving = 1.5;
/// Below this size an unknown takes longer to eliminate than to factorise with the rest.
constexpr int break_even_size = 800;
/// Such a system is compressed only to keep the cost of a corner from growing with the digits: once
/// a zone saves this, which is more than a compressed kink keeps at any tolerance.
constexpr int small_zone = 130;

Span span_from_vertex(int end, Mark outer, int order) {
  return end == 0 ? Span{Mark::at_end(0), outer, order} : Span{outer, Mark::at_end(1), order};
}

class ArmFinder {
 public:
  ArmFinder(const Structure& structure, const Partition& partition, double accuracy)
      : structure_(structure), partition_(partition), accuracy_(accuracy) {}

  /// The longest arm whose stand-in `is_clear`, if one is worth having.
  template <class IsClear>
  [[nodiscard]] std::optional<ZoneArm> find(int c, int end, const IsClear& is_clear) const {
    const Curve& curve = structure_.curves[c];
    int n_panels = 0;
    int n_nodes = 0;
    while (n_panels + 1 < count_of(partition_[c]) && outer_mark(c, end, n_panels).end == end) {
      n_nodes += span_at(c, end, n_panels++).order;
    }
    const int least_order = interpolation_order(stand_in_radius, 0, accuracy_);
    for (; n_panels > 1 && n_nodes >= least_saving * least_order;
         n_nodes -= span_at(c, end, --n_panels).order) {
      const Mark outer = outer_mark(c, end, n_panels - 1);
      const Panel panel(curve.path, span_from_vertex(end, outer, 1), {0, 0});
      if (panel.bend() > most_bend || !is_clear(panel)) continue;
      const int order = interpolation_order(stand_in_radius, panel.bend(), accuracy_);
      const ZoneArm arm{c, end, n_panels, span_from_vertex(end, outer, order), panel.bend()};
      if (n_nodes >= least_saving * order && has_one_law(arm, panel.length())) return arm;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] const Span& span_at(int c, int end, int k) const {
    return partition_[c][end == 0 ? k : count_of(partition_[c]) - 1 - k];
  }

  [[nodiscard]] Mark outer_mark(int c, int end, int k) const {
    return end == 0 ? span_at(c, end, k).to : span_at(c, end, k).from;
  }

  /// Whether a spring is soft at every node of the arm, and smooth on its stand-in.
  [[nodiscard]] bool has_one_law(const ZoneArm& arm, double length) const {
    const Curve& curve = structure_.curves[arm.curve];
    if (!curve.condition.has_spring()) return true;
    const int face = curve.faces[0];
    const auto share_at = [&](Mark mark) {
      return curve.spring(mark, structure_.faces[face].sign) * length /
             structure_.physics_of(face).stiffness();
    };
    const Basis& basis = Basis::get({0, 0}, arm.stand_in.order);
    std::vector<Complex> shares(basis.size());
    for (int j = 0; j < basis.size(); ++j) shares[j] = share_at(arm.stand_in.mark(basis.node(j)));
    for (int k = 0; k < arm.n_panels; ++k) {
      const Span& span = span_at(arm.curve, arm.end, k);
      for (int j = 0; j < span.order; ++j) {
        const Mark mark = span.mark(Basis::get({0, 0}, span.order).node(j));
        const double share = share_at(mark);
        const double s = 2 * (mark - arm.stand_in.from) / arm.stand_in.width() - 1;
        if (share > 1 || modulus(basis.interpolate(shares, s) - share) > accuracy_) return false;
      }
    }
    return true;
  }

  const Structure& structure_;
  const Partition& partition_;
  double accuracy_;
};

/// Whether a stand-in leaves some boxes out of its zone's neighbourhood.
bool avoids(const Panel& panel, const meshes::BoxTree& boxes) {
  return boxes.distance_to_nearest(panel.box()) > settled_clearance * panel.length();
}

/// The unknowns that the patch of a stand-in would take in. An arm that may be eliminated counts as
/// its own stand-in.
class Crowd {
 public:
  Crowd(const Structure& structure, const Partition& partition, const std::vector<Zone>& candidates)
      : tree_(collect(structure, coarsened(partition, candidates))) {}

  [[nodiscard]] int near(const Panel& stand_in) const {
    const meshes::Box reach =
        meshes::box_around(stand_in.place(0).position(), stand_in_radius / 4 * stand_in.length());
    int count = 0;
    tree_.for_each_overlapping(reach, [&](int p) { count += unknowns_[p]; });
    return count;
  }

 private:
  std::vector<meshes::Box> collect(const Structure& structure, const Partition& partition) {
    std::vector<meshes::Box> boxes;
    for (int c = 0; c < count_of(partition); ++c) {
      const Curve& curve = structure.curves[c];
      for (const Span& span : partition[c]) {
        boxes.push_back(Panel(curve.path, {span.from, span.to, 1}, {0, 0}).box());
        unknowns_.push_back(span.order * structure.n_components() * (curve.is_interface ? 2 : 1));
      }
    }
    return boxes;
  }

  std::vector<int> unknowns_;
  meshes::BoxTree tree_;
};

/// For each vertex, the arms that would do if it were the only one.
std::vector<Zone> candidates_of(const Structure& structure, const ArmFinder& finder,
                                const meshes::BoxTree& contacts) {
  std::vector<Zone> zones(structure.vertices.size());
  for (int c = 0; c < count_of(structure.curves); ++c) {
    for (const int end : {0, 1}) {
      const int v = structure.curves[c].vertices[end];
      // Inside a thin wedge the eliminated blocks are too nearly singular.
      if (std::ranges::any_of(structure.vertices[v].sectors, is_thin)) continue;
      if (structure.curves[c].ends[end] != 0) continue;
      if (const auto arm =
              finder.find(c, end, [&](const Panel& panel) { return avoids(panel, contacts); }))
        zones[v].push_back(*arm);
    }
  }
  std::erase_if(zones, [](const Zone& zone) { return zone.empty(); });
  return zones;
}

}  // namespace

int interpolation_order(double radius, double bend, double accuracy) {
  return static_cast<int>(std::ceil(std::log(accuracy) / std::log(1 / radius + bend)));
}

std::vector<Zone> find_zones(const Structure& structure, const Partition& partition,
                             double accuracy, const Unsettled& unsettled) {
  const ArmFinder finder(structure, partition, accuracy);
  const meshes::BoxTree contacts(unsettled.contacts);
  const meshes::BoxTree moving(unsettled.moving);
  const std::vector<Zone> candidates = candidates_of(structure, finder, contacts);
  if (candidates.empty()) return {};
  const Crowd crowd(structure, partition, candidates);
  const int largest_crowd = most_neighbours * interpolation_order(stand_in_radius, 0, accuracy);
  std::vector<Complex> positions;
  std::vector<meshes::Box> boxes;
  for (const Zone& zone : candidates) {
    positions.push_back(
        structure.vertices[structure.curves[zone[0].curve].vertices[zone[0].end]].position);
    boxes.push_back(meshes::box_around(positions.back()));
  }
  const meshes::BoxTree tree(std::move(boxes));
  std::vector<Zone> zones;
  for (int z = 0; z < count_of(candidates); ++z) {
    const auto is_clear = [&](const Panel& panel) {
      const double room = clearance * panel.length();
      bool is_alone = true;
      tree.for_each_overlapping(meshes::widened(panel.box(), room), [&](int other) {
        is_alone = is_alone && (other == z || distance_to_chord(panel, {positions[other]}) >= room);
      });
      return is_alone && avoids(panel, contacts) && crowd.near(panel) <= largest_crowd;
    };
    const auto zone_where = [&](const auto& is_allowed) {
      Zone zone;
      for (const ZoneArm& longest : candidates[z]) {
        if (const auto arm = finder.find(longest.curve, longest.end, is_allowed))
          zone.push_back(*arm);
      }
      return zone;
    };
    Zone zone =
        zone_where([&](const Panel& panel) { return avoids(panel, moving) && is_clear(panel); });
    if (zone.empty() && !unsettled.moving.empty()) zone = zone_where(is_clear);
    if (!zone.empty()) zones.push_back(std::move(zone));
  }
  return zones;
}

bool is_quicker_whole(const Structure& structure, const Partition& partition,
                      const std::vector<Zone>& zones) {
  const long size = n_nodal_unknowns(structure, partition);
  return size < break_even_size && std::ranges::all_of(zones, [&](const Zone& zone) {
           return size - n_nodal_unknowns(structure, coarsened(partition, {zone})) < small_zone;
         });
}

Partition coarsened(Partition partition, const std::vector<Zone>& zones) {
  for (const Zone& zone : zones) {
    for (const ZoneArm& arm : zone) {
      std::vector<Span>& spans = partition[arm.curve];
      const auto first = arm.end == 0 ? spans.begin() : spans.end() - arm.n_panels;
      *first = arm.stand_in;
      spans.erase(first + 1, first + arm.n_panels);
    }
  }
  return partition;
}

}  // namespace kerf::bem
