// From a layout to a Structure. Each step reads what the earlier ones gave, and returns its part.

#include <algorithm>
#include <tuple>

#include "bem/base/assertion.hpp"
#include "bem/data/samples.hpp"
#include "bem/structure/bodies.hpp"
#include "bem/structure/corners.hpp"
#include "meshes/text.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::bem {
namespace {

/// A turn by a changes the exponent by about a / pi. One that is of the order of the tolerance
/// is not graded for. The bounds are the rounding of a direction and the default tolerance.
double straight_angle_for(double tolerance) {
  return std::clamp(10 * tolerance, 1e-11, 1e-6);
}

std::optional<double> friction_of(const Structure& structure, const Curve& curve) {
  const Assignment* friction = curve.condition.find(Role::friction);
  if (friction == nullptr) return std::nullopt;
  if (curve.regions[0] == curve.regions[1]) return friction->coefficient({}, {});
  throw InputError("the crack \"" + structure.name_of(curve) +
                       "\" cuts right through its material at " +
                       meshes::to_text(curve.path.segment().position(0)) +
                       ", and contact between separate pieces is not modelled. Shorten the crack, "
                       "or remove its friction.",
                   friction->name);
}

/// The curves on which samples of Robin's coefficient find it positive.
std::vector<int> sprung_curves(const std::vector<Curve>& curves) {
  std::vector<int> indices;
  std::vector<CurveData> springs;
  for (int c = 0; c < count_of(curves); ++c) {
    const Assignment* robin = curves[c].condition.find(Role::spring);
    if (robin == nullptr) continue;
    indices.push_back(c);
    springs.push_back({&curves[c].path, {&robin->coefficient}, [&curve = curves[c]](Mark mark) {
                         return Prescription{.spring = curve.spring(mark, 1)};
                       }});
  }
  const std::vector<DataSamples> samples = sample_all(std::move(springs));
  std::vector<int> sprung;
  for (int k = 0; k < count_of(samples); ++k) {
    if (samples[k].mean()[2] > 0) sprung.push_back(indices[k]);
  }
  return sprung;
}

std::vector<Curve> curves_of(const Structure& structure, std::vector<meshes::Edge> edges,
                             std::vector<Condition> conditions) {
  std::vector<Curve> curves;
  curves.reserve(edges.size());
  for (int e = 0; e < count_of(edges); ++e) {
    meshes::Edge& edge = edges[e];
    const bool is_interface = edge.is_interface && conditions[e].is_empty();
    Curve& curve = curves.emplace_back(Curve{.path = Path(edge.segment),
                                             .vertices = {edge.start, edge.end},
                                             .groups = std::move(edge.groups),
                                             .condition = std::move(conditions[e]),
                                             .is_crack = edge.is_crack,
                                             .regions = {edge.left, edge.right},
                                             .edge = e,
                                             .is_interface = is_interface,
                                             .direction_error = edge.direction_error});
    curve.friction = friction_of(structure, curve);
  }
  for (const int c : sprung_curves(curves)) curves[c].is_sprung = true;
  return curves;
}

std::vector<const Assignment*> conductors_of(const Definition& definition,
                                             const std::vector<Curve>& curves) {
  std::vector<const Assignment*> conductors;
  std::vector<bool> is_listed(definition.assignments.size());
  for (const Curve& curve : curves) {
    const Assignment* floating = curve.condition.find(Role::floating);
    if (floating == nullptr || is_listed[floating->index]) continue;
    is_listed[floating->index] = true;
    conductors.push_back(floating);
  }
  return conductors;
}

std::vector<Face> faces_of(const Structure& structure) {
  std::vector<int> conductor_of(structure.definition->assignments.size());
  for (int k = 0; k < count_of(structure.conductors); ++k)
    conductor_of[structure.conductors[k]->index] = k;
  std::vector<Face> faces;
  for (int c = 0; c < count_of(structure.curves); ++c) {
    const Curve& curve = structure.curves[c];
    Face face{c, curve.regions[0], 1, FaceKind::wall};
    if (const Assignment* floating = curve.condition.find(Role::floating))
      face.conductor = conductor_of[floating->index];
    if (curve.regions[0] == curve.regions[1]) {
      face.kind = curve.is_crack ? FaceKind::crack : FaceKind::electrode;
    } else if (curve.regions[1] != meshes::outside) {
      faces.push_back({c, curve.regions[1], -1, FaceKind::wall, face.conductor});
    }
    faces.push_back(face);
  }
  std::ranges::stable_sort(
      faces, {}, [](const Face& face) { return std::tuple(face.region, face.equation()); });
  return faces;
}

/// The curves with their faces, their components and the weights at their free ends.
std::vector<Curve> connected(std::vector<Curve> curves, const std::vector<Face>& faces,
                             int n_vertices) {
  for (int f = 0; f < count_of(faces); ++f) {
    Curve& curve = curves[faces[f].curve];
    curve.faces[faces[f].sign > 0 ? 0 : 1] = f;
    if (faces[f].kind != FaceKind::wall) curve.faces[1] = f;
  }
  meshes::DisjointSets components(curves.size());
  std::vector<int> first_at(n_vertices, -1);
  std::vector<int> degrees(n_vertices);
  for (int c = 0; c < count_of(curves); ++c) {
    for (const int v : curves[c].vertices) {
      if (degrees[v]++ == 0) first_at[v] = c;
      components.unite(first_at[v], c);
    }
  }
  for (int c = 0; c < count_of(curves); ++c) {
    Curve& curve = curves[c];
    curve.component = components.find(c);
    for (const int end : {0, 1}) {
      curve.ends[end] = degrees[curve.vertices[end]] > 1 ? 0 : curve.is_crack ? 1 : -1;
    }
  }
  return curves;
}

struct Extent {
  Complex low{infinity, infinity};
  Complex high{-infinity, -infinity};

  void add(const Path& path) {
    for (const double s : {-1.0, 0.0, 1.0}) {
      const Complex z = path.segment().position(s);
      low = {std::min(low.real(), z.real()), std::min(low.imag(), z.imag())};
      high = {std::max(high.real(), z.real()), std::max(high.imag(), z.imag())};
    }
  }
  [[nodiscard]] double diagonal() const { return modulus(high - low); }
};

double size_of(const std::vector<Curve>& curves) {
  Extent whole;
  for (const Curve& curve : curves) whole.add(curve.path);
  return whole.diagonal();
}

std::vector<Region> regions_of(const Structure& structure, const meshes::Layout& layout) {
  std::vector<Extent> extents(layout.n_regions);
  for (const Curve& curve : structure.curves) {
    for (const int region : curve.regions) {
      if (region != meshes::outside) extents[region].add(curve.path);
    }
  }
  const Definition& definition = *structure.definition;
  std::vector<Region> regions;
  for (int r = 0; r < layout.n_regions; ++r) {
    const int material = r < count_of(layout.materials) ? layout.materials[r] : -1;
    regions.push_back(
        {.physics = material < 0 ? definition.physics : definition.materials[material].physics,
         .size = extents[r].diagonal(),
         .center = (extents[r].low + extents[r].high) / 2.0});
  }
  return regions;
}

double least_stiffness_of(const std::vector<Region>& regions) {
  double least = infinity;
  for (const Region& region : regions) least = std::min(least, region.physics->stiffness());
  return least;
}

double longest_crack_of(const Structure& structure) {
  meshes::DisjointSets cracks(structure.vertices.size());
  for (const Curve& curve : structure.curves) {
    if (curve.is_crack) cracks.unite(curve.vertices[0], curve.vertices[1]);
  }
  std::vector<double> lengths(structure.vertices.size());
  double longest = 0;
  for (const Curve& curve : structure.curves) {
    if (curve.is_crack)
      longest = std::max(longest, lengths[cracks.find(curve.vertices[0])] += curve.path.length());
  }
  return longest;
}

std::vector<int> tips_of(const std::vector<Curve>& curves) {
  std::vector<int> tips;
  for (const Curve& curve : curves) {
    for (const int end : {0, 1}) {
      if (curve.ends[end] > 0) tips.push_back(curve.vertices[end]);
    }
  }
  return tips;
}

/// Fills in what depends on how the curves meet.
void join_curves(Structure& structure) {
  structure.faces = faces_of(structure);
  structure.curves =
      connected(std::move(structure.curves), structure.faces, count_of(structure.vertices));
  structure.tips = tips_of(structure.curves);
  structure.vertices = describe_vertices(structure);
}

}  // namespace

std::shared_ptr<const Structure> build_structure(std::shared_ptr<const Definition> definition,
                                                 meshes::Layout layout, double tolerance) {
  Structure structure;
  structure.definition = std::move(definition);
  structure.straight_angle = straight_angle_for(tolerance);
  structure.warnings = std::move(layout.warnings);
  std::vector<Condition> conditions =
      assign_conditions(*structure.definition, layout, structure.warnings);
  structure.groups = std::move(layout.groups);
  if (layout.unbounded_region != meshes::outside) structure.exterior = layout.unbounded_region;
  for (const Complex position : layout.vertices) structure.vertices.push_back({position});
  structure.curves = curves_of(structure, std::move(layout.edges), std::move(conditions));
  structure.conductors = conductors_of(*structure.definition, structure.curves);
  structure.size = size_of(structure.curves);
  structure.longest_crack = longest_crack_of(structure);
  structure.regions = regions_of(structure, layout);
  structure.least_stiffness = least_stiffness_of(structure.regions);
  join_curves(structure);
  structure.regions = group_regions(structure);
  structure.bodies = bodies_of(structure);
  return std::make_shared<const Structure>(std::move(structure));
}

std::shared_ptr<const Structure> cut_structure(std::shared_ptr<const Structure> whole,
                                               const Cuts& cuts) {
  if (cuts.empty()) return whole;
  KERF_ASSERT(whole->curves.back().edge + 1 == count_of(whole->curves));
  Structure structure = *whole;
  structure.curves.clear();
  for (const Curve& curve : whole->curves) {
    const auto found = cuts.find(curve.edge);
    if (found == cuts.end()) {
      structure.curves.push_back(curve);
      continue;
    }
    const std::vector<Cut>& points = found->second;
    KERF_ASSERT(points.front().s == -1 && points.back().s == 1);
    int start = curve.vertices[0];
    for (int i = 0; i + 1 < count_of(points); ++i) {
      const double width = points[i + 1].s - points[i].s;
      Curve& part = structure.curves.emplace_back(curve);
      if (width < 2) part.path = Path(curve.path.segment().part(points[i].s, points[i + 1].s));
      part.inset = {2 / width * points[i].guard, 2 / width * points[i + 1].guard};
      const bool is_last = i + 2 == count_of(points);
      part.vertices = {start, is_last ? curve.vertices[1] : count_of(structure.vertices)};
      if (!is_last) structure.vertices.push_back({part.path.segment().end});
      start = part.vertices[1];
    }
  }
  join_curves(structure);
  return std::make_shared<const Structure>(std::move(structure));
}

}  // namespace kerf::bem
