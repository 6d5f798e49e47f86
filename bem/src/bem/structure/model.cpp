#include "bem/structure/model.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "bem/loads/survey.hpp"
#include "bem/structure/bodies.hpp"
#include "bem/structure/corners.hpp"
#include "meshes/text.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::bem {
namespace {

meshes::Roles roles_of(const Statement& statement) {
  meshes::Roles roles;
  roles.selectors = statement.selectors;
  for (const Material& material : statement.materials) roles.materials.push_back(material.name);
  for (const Assignment& assignment : statement.assignments) {
    roles.names_other_edges |= assignment.group == other_edges;
    if (assignment.group == other_edges) continue;
    roles.named.push_back(assignment.group);
    if (assignment.key == Key::crack) roles.cracks.push_back(assignment.group);
    if (assignment.key == Key::potential || assignment.key == Key::floating) {
      roles.electrodes.push_back(assignment.group);
    }
  }
  const bool has_remote_load = statement.remote_gradient || statement.remote_flux;
  if (statement.domain == Domain::interior && has_remote_load) {
    throw InputError(
        "the domain is interior, so a remote load has nothing to act on. Make the domain exterior, "
        "or put the load on a boundary.");
  }
  roles.exterior = statement.domain
                       ? statement.domain == Domain::exterior
                       : has_remote_load || !meshes::has_closed_boundary(statement.geometry, roles);
  return roles;
}

void add_faces(Model& model) {
  std::map<const Assignment*, int> conductors;
  for (int c = 0; c < count_of(model.curves); ++c) {
    const Curve& curve = model.curves[c];
    Face face{c, curve.regions[0], 1, FaceKind::wall};
    if (const Assignment* floating = curve.condition.find(Key::floating)) {
      const auto [entry, is_new] = conductors.emplace(floating, count_of(conductors));
      if (is_new) model.conductors.push_back(floating->first({}, {}));
      face.conductor = entry->second;
    }
    if (curve.regions[0] == curve.regions[1]) {
      face.kind = curve.is_crack ? FaceKind::crack : FaceKind::electrode;
    } else if (curve.regions[1] != meshes::outside) {
      model.faces.push_back({c, curve.regions[1], -1, FaceKind::wall, face.conductor});
    }
    model.faces.push_back(face);
  }
  std::ranges::stable_sort(
      model.faces, {}, [](const Face& face) { return std::tuple(face.region, face.equation()); });
  for (int f = 0; f < count_of(model.faces); ++f) {
    const Face& face = model.faces[f];
    Curve& curve = model.curves[face.curve];
    curve.faces[face.sign > 0 ? 0 : 1] = f;
    if (face.kind != FaceKind::wall) curve.faces[1] = f;
  }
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
};

void add_regions(Model& model, const meshes::Layout& layout) {
  const Statement& statement = *model.statement;
  std::vector<Extent> extents(layout.n_regions);
  Extent whole;
  for (const Face& face : model.faces) {
    extents[face.region].add(model.curves[face.curve].path);
    whole.add(model.curves[face.curve].path);
  }
  model.size = modulus(whole.high - whole.low);
  model.least_stiffness = infinity;
  for (int r = 0; r < layout.n_regions; ++r) {
    const int material = r < count_of(layout.materials) ? layout.materials[r] : -1;
    model.regions.push_back(
        {.physics = material < 0 ? statement.physics : statement.materials[material].physics,
         .size = modulus(extents[r].high - extents[r].low),
         .center = (extents[r].low + extents[r].high) / 2.0});
    model.least_stiffness = std::min(model.least_stiffness, model.regions[r].physics->stiffness());
  }
}

void add_components(Model& model) {
  meshes::DisjointSets all(model.curves.size());
  meshes::DisjointSets cracks(model.vertices.size());
  std::vector<int> first_at(model.vertices.size(), -1);
  for (int c = 0; c < count_of(model.curves); ++c) {
    const Curve& curve = model.curves[c];
    if (curve.is_crack) cracks.unite(curve.vertices[0], curve.vertices[1]);
    for (const int v : curve.vertices) {
      if (first_at[v] < 0) first_at[v] = c;
      all.unite(first_at[v], c);
    }
  }
  std::vector<double> lengths(model.vertices.size());
  for (int c = 0; c < count_of(model.curves); ++c) {
    Curve& curve = model.curves[c];
    curve.component = all.find(c);
    if (!curve.is_crack) continue;
    double& length = lengths[cracks.find(curve.vertices[0])];
    length += curve.path.length();
    model.longest_crack = std::max(model.longest_crack, length);
  }
}

void add_friction(const Model& model, Curve& curve) {
  const Assignment* friction = curve.condition.find(Key::friction);
  if (friction == nullptr) return;
  curve.friction = friction->first({}, {});
  if (curve.regions[0] == curve.regions[1]) return;
  throw InputError("the crack \"" + model.name_of(curve) +
                       "\" cuts right through its material at " +
                       meshes::to_text(curve.path.segment().position(0)) +
                       ", and contact between separate pieces is not modelled. Shorten the crack, "
                       "or remove its friction.",
                   friction->name);
}

}  // namespace

Prescription Curve::prescription(Mark mark, double sign) const {
  mark.distance = std::max(mark.distance, inset[mark.end]);
  if (condition.is_empty()) return {};
  return condition.at(path.place(mark).position(), sign * normal_of(path.tangent(mark)));
}

std::pair<double, double> Curve::doubts_at(int end) const {
  if (inset[end] == 0) return {0, 0};
  // Data that go as r^(1/4) or better change by more than that out to 16 times the distance.
  const Prescription near = prescription(Mark::at_end(end), 1);
  const Prescription further = prescription({end, std::min(1.0, 16 * inset[end])}, 1);
  return {modulus(further.value - near.value), modulus(further.load - near.load)};
}

Complex Model::direction_of(Arm arm) const {
  const Complex tangent = curve_of(arm.face).path.tangent(Mark::at_end(arm.end));
  return arm.end == 0 ? tangent : -tangent;
}

int Model::first_face(int region) const {
  return static_cast<int>(std::ranges::lower_bound(faces, region, {}, &Face::region) -
                          faces.begin());
}

std::string Model::name_of(const Curve& curve) const {
  for (const Assignment* part : curve.condition.parts()) {
    return part->group == other_edges ? part->name : groups[part->group];
  }
  return curve.groups.empty() ? std::string() : groups[curve.groups.front()];
}

meshes::Layout layout_of(const Statement& statement) {
  return meshes::arrange(statement.geometry, roles_of(statement));
}

Model build_model(const Statement& statement, meshes::Layout layout, double tolerance) {
  Model model;
  model.statement = std::make_shared<Statement>(statement);
  model.warnings = std::move(layout.warnings);
  std::vector<Condition> conditions = assign_conditions(*model.statement, layout, model.warnings);
  model.groups = std::move(layout.groups);
  for (const Complex position : layout.vertices) model.vertices.push_back({position});
  for (int e = 0; e < count_of(layout.edges); ++e) {
    meshes::Edge& edge = layout.edges[e];
    model.curves.push_back({Path(edge.segment),
                            {edge.start, edge.end},
                            std::move(edge.groups),
                            std::move(conditions[e]),
                            edge.is_crack,
                            {edge.left, edge.right}});
    Curve& curve = model.curves.back();
    curve.is_interface = edge.is_interface && curve.condition.is_empty();
    curve.direction_error = edge.direction_error;
    add_friction(model, curve);
  }
  if (layout.unbounded_region != meshes::outside) {
    model.remote = {layout.unbounded_region, statement.remote_gradient.value_or(Gradient{})};
  }
  survey_data(model, tolerance);
  add_faces(model);
  add_regions(model, layout);
  add_components(model);
  add_corners(model, tolerance);
  add_bodies(model, tolerance);
  return model;
}

}  // namespace kerf::bem
