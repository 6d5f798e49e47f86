#include "bem/corners/compression.hpp"

#include <algorithm>
#include <map>

#include "bem/base/assertion.hpp"
#include "bem/base/dense_product.hpp"
#include "bem/base/memory.hpp"
#include "bem/base/parallel.hpp"
#include "bem/corners/compressed_corner.hpp"
#include "bem/corners/stand_in.hpp"

namespace kerf::bem {

struct KeptCorners {
  /// The coarse one, whose panels lend their identities to the next.
  std::shared_ptr<const Discretisation> mesh;
  /// By the first of their graded panels.
  std::map<PanelId, std::shared_ptr<const CompressedCorner>> corners;
  bool is_growing = false;
};

struct Compression::Corner {
  Neighbourhood around;
  std::shared_ptr<const CompressedCorner> compressed = {};
  /// The global unknowns of the coarse system that enter the zone, and their columns after
  /// reduce().
  std::vector<int> globals = {};
  Eigen::MatrixXd global_columns = {};

  [[nodiscard]] PanelId key() const {
    return around.system_of(Neighbourhood::graded).mesh->ids[around.members()[0].panel];
  }
  [[nodiscard]] std::span<const int> graded() const {
    return std::span(around.unknowns()).first(around.n_graded());
  }
  [[nodiscard]] std::span<const int> others() const {
    return std::span(around.unknowns()).subspan(around.n_graded());
  }

  void find_global_columns(PanelIntegrator& integrator);
  [[nodiscard]] Patch patch() const;
};

namespace {

/// For each node of the fine discretisation, that of the coarse one, or -1.
std::vector<int> match_nodes(const Discretisation& fine, const Discretisation& coarse) {
  std::vector<int> nodes(fine.n_nodes(), -1);
  for (int e = 0; e < count_of(coarse.elements); ++e) {
    const Span& span = coarse.panel_of(e).span();
    const int same = fine.find(coarse.elements[e].face, span.mark(0)).first;
    if (fine.panel_of(same).span() != span) continue;
    for (int j = 0; j < span.order; ++j)
      nodes[fine.elements[same].first_node + j] = coarse.elements[e].first_node + j;
  }
  return nodes;
}

bool have_tips_moved(const Structure& earlier, const Structure& structure) {
  return !std::ranges::equal(earlier.tips, structure.tips, [&](int a, int b) {
    return earlier.vertices[a].position == structure.vertices[b].position;
  });
}

Unsettled unsettled_in(const System& system, bool is_growing) {
  Unsettled unsettled;
  for (const Element& element : system.mesh->elements) {
    const Panel& panel = system.mesh->panels[element.panel];
    if (std::ranges::any_of(std::span(system.laws).subspan(element.first_node, panel.order()),
                            [](const NodeLaw& law) { return law.rules[1] == Rule::touching; })) {
      unsettled.contacts.push_back(panel.box());
    }
    // Growth redraws a curved edge, and stretches the half of a straight one that has the tip.
    const Curve& curve = system.structure().curve_of(element.face);
    const bool moves = !curve.path.segment().is_straight() ||
                       curve.ends[panel.span().from.end] > 0 || curve.ends[panel.span().to.end] > 0;
    if (is_growing && std::ranges::max(curve.ends) > 0 && moves)
      unsettled.moving.push_back(panel.box());
  }
  return unsettled;
}

meshes::BoxTree boxes_of(const Discretisation& mesh) {
  std::vector<meshes::Box> boxes;
  boxes.reserve(mesh.panels.size());
  for (const Panel& panel : mesh.panels) boxes.push_back(panel.box());
  return meshes::BoxTree(std::move(boxes));
}

}  // namespace

void Compression::Corner::find_global_columns(PanelIntegrator& integrator) {
  const System& fine = around.system_of(Neighbourhood::graded);
  const System& coarse = around.system_of(Neighbourhood::near);
  for (const Neighbourhood::Member& member : around.members()) {
    for (int k = 0; member.kind != Neighbourhood::graded && k < member.n_elements; ++k) {
      std::ranges::copy(coarse.unknowns.globals_of(coarse.mesh->face_of(member.elements[k])),
                        std::back_inserter(globals));
    }
  }
  std::ranges::sort(globals);
  globals.erase(std::ranges::unique(globals).begin(), globals.end());
  global_columns.resize(count_of(around.unknowns()), 0);
  if (globals.empty()) return;

  const auto column_of = [&](const System& system, int unknown) {
    if (unknown < system.unknowns.globals().first) return -1;
    return static_cast<int>(
        std::ranges::lower_bound(globals, unknown + coarse.size() - system.size()) -
        globals.begin());
  };
  const auto add_row = [&](const System& system, const SparseRows& matrix, int row, double factor,
                           auto to) {
    for (SparseRows::InnerIterator entry(matrix, row); entry; ++entry) {
      if (const int column = column_of(system, entry.index()); column >= 0)
        to[column] += factor * entry.value();
    }
  };
  const auto densities = [&](Neighbourhood::Kind kind, IndexRange range) {
    const System& system = around.system_of(kind);
    Eigen::MatrixXd rows = Eigen::MatrixXd::Zero(range.count, count_of(globals));
    for (int j = 0; j < range.count; ++j)
      add_row(system, system.expansion, range.first + j, 1, rows.row(j));
    return rows;
  };
  global_columns = around.difference_of_fields(densities, count_of(globals), integrator);
  for (int i = 0; i < count_of(around.unknowns()); ++i) {
    const Neighbourhood::Kind kind =
        around.members()[around.member_at(i / around.n_components())].kind;
    if (kind == Neighbourhood::near) continue;
    const System& system = around.system_of(kind);
    add_row(system, system.local, around.unknowns()[i], kind == Neighbourhood::graded ? 1 : -1,
            global_columns.row(i));
  }
  for (const int p : around.patches()) {
    const Patch& own = fine.patches[p];
    for (int j = 0; j < count_of(own.columns); ++j) {
      const int column = column_of(fine, own.columns[j]);
      for (int i = 0; column >= 0 && i < count_of(own.rows); ++i)
        global_columns(around.from_fine(own.rows[i]), column) += own.entries(i, j);
    }
  }
  compressed->reduce(global_columns);
}

Patch Compression::Corner::patch() const {
  const int size = count_of(others());
  Patch patch{
      {others().begin(), others().end()}, {}, Eigen::MatrixXd(size, size + count_of(globals))};
  patch.columns = patch.rows;
  patch.columns.insert(patch.columns.end(), globals.begin(), globals.end());
  patch.entries.leftCols(size) = compressed->entries();
  patch.entries.rightCols(count_of(globals)) = global_columns.bottomRows(size);
  return patch;
}

Compression::Compression(std::shared_ptr<const System> fine, double accuracy,
                         const KeptCorners* kept, bool spares_small)
    : fine_(std::move(fine)),
      coarse_(fine_),
      accuracy_(accuracy),
      is_growing_(kept != nullptr && (kept->is_growing || have_tips_moved(*kept->mesh->structure,
                                                                          fine_->structure()))) {
  const Discretisation& graded = *fine_->mesh;
  const Partition partition = graded.partition();
  const std::vector<Zone> zones =
      find_zones(*graded.structure, partition, accuracy, unsettled_in(*fine_, is_growing_));
  if (zones.empty() || (spares_small && is_quicker_whole(*graded.structure, partition, zones)))
    return;

  auto mesh = std::make_shared<const Discretisation>(graded.structure, coarsened(partition, zones),
                                                     kept != nullptr ? kept->mesh.get() : &graded);
  const std::vector<int> nodes = match_nodes(graded, *mesh);
  std::vector<NodeLaw> laws = node_laws(*mesh);
  const int n = fine_->unknowns.n_components();
  for (int i = 0; i < count_of(nodes); ++i) {
    if (nodes[i] >= 0) laws[nodes[i]] = fine_->laws[i];
    for (int c = 0; c < n; ++c) coarse_unknowns_.push_back(nodes[i] < 0 ? -1 : nodes[i] * n + c);
  }
  const auto coarse = std::make_shared<System>(std::move(mesh), std::move(laws));
  for (int k = coarse->unknowns.globals().first; k < coarse->size(); ++k)
    coarse_unknowns_.push_back(k);

  const meshes::BoxTree boxes = boxes_of(*coarse->mesh);
  corners_.reserve(zones.size());
  for (const Zone& zone : zones) {
    Corner& corner = corners_.emplace_back(Corner{Neighbourhood(*fine_, *coarse, boxes, zone)});
    if (kept != nullptr) {
      const auto found = kept->corners.find(corner.key());
      if (found != kept->corners.end() && found->second->serves(corner.around, accuracy))
        corner.compressed = found->second;
    }
    if (!corner.compressed) ++n_compressed_;
  }
  coarse->patches.resize(corners_.size());
  parallel_for(
      count_of(corners_), [&] { return CornerIntegrators(accuracy); },
      [&](CornerIntegrators& integrators, int z) {
        prepare_heap();
        Corner& corner = corners_[z];
        if (!corner.compressed)
          corner.compressed =
              std::make_shared<CompressedCorner>(corner.around, accuracy, integrators);
        corner.find_global_columns(integrators.plain);
        coarse->patches[z] = corner.patch();
      });
  pass_on_patches(*coarse);
  coarse_ = coarse;
}

Compression::~Compression() = default;

/// Those that lie in no zone.
void Compression::pass_on_patches(System& coarse) const {
  for (const Patch& patch : fine_->patches) {
    if (coarse_unknowns_[patch.rows[0]] < 0) continue;
    Patch& same = coarse.patches.emplace_back(patch);
    for (std::vector<int>* unknowns : {&same.rows, &same.columns}) {
      for (int& unknown : *unknowns) unknown = coarse_unknowns_[unknown];
      KERF_ASSERT(std::ranges::min(*unknowns) >= 0);
    }
  }
}

std::shared_ptr<const KeptCorners> Compression::kept() const {
  KeptCorners kept{coarse_->mesh, {}, is_growing_};
  for (const Corner& corner : corners_) kept.corners.emplace(corner.key(), corner.compressed);
  return std::make_shared<KeptCorners>(std::move(kept));
}

Eigen::MatrixXd Compression::shared_rows(const Eigen::MatrixXd& fine) const {
  Eigen::MatrixXd coarse = Eigen::MatrixXd::Zero(coarse_->size(), fine.cols());
  for (int i = 0; i < fine_->size(); ++i) {
    if (coarse_unknowns_[i] >= 0) coarse.row(coarse_unknowns_[i]) = fine.row(i);
  }
  return coarse;
}

/// A stand-in gets the polynomial that has the moments of the data.
Eigen::MatrixXd Compression::coarse_data(const Eigen::MatrixXd& data) const {
  const UnknownMap& from = fine_->unknowns;
  const UnknownMap& to = coarse_->unknowns;
  const int n = from.n_components();
  Eigen::MatrixXd coarse = Eigen::MatrixXd::Zero(to.n_densities(), data.cols());
  for (int e = 0; e < count_of(fine_->mesh->elements); ++e) {
    const Span& span = fine_->mesh->panel_of(e).span();
    const int whole = coarse_->mesh->find(fine_->mesh->elements[e].face, span.mark(0)).first;
    for (const Layer layer : {Layer::force, Layer::jump}) {
      const IndexRange source = from.densities_of(layer, e);
      const IndexRange target = to.densities_of(layer, whole);
      const auto own = data.middleRows(source.first, source.count);
      if (coarse_unknowns_[from.of_element(e).first] >= 0) {
        coarse.middleRows(target.first, target.count) = own;
      } else if (fine_->mesh->face_of(e).carries(layer) && !own.isZero(0)) {
        const Eigen::MatrixXd moments = moments_on(coarse_->mesh->panel_of(whole).span(), span);
        for (int i = 0; i < target.count; ++i) {
          for (int j = 0; j < span.order; ++j)
            coarse.row(target.first + i) += moments(i / n, j) * own.row(j * n + i % n);
        }
      }
    }
  }
  return coarse;
}

Compression::Reduced Compression::reduce(const RightSides& sides) const {
  if (corners_.empty()) return {sides, {}};
  const bool has_data = sides.data.cols() > 0;
  const auto n_sides = static_cast<int>(sides.local.cols());
  Reduced reduced{
      {has_data ? coarse_data(sides.data) : Eigen::MatrixXd(), shared_rows(sides.local)},
      std::vector<Eigen::MatrixXd>(corners_.size())};
  const auto densities = [&](Neighbourhood::Kind kind, IndexRange range) -> Eigen::MatrixXd {
    return -(kind == Neighbourhood::graded ? sides.data : reduced.sides.data)
                .middleRows(range.first, range.count);
  };
  parallel_for(
      count_of(corners_), [&] { return PanelIntegrator(accuracy_); },
      [&](PanelIntegrator& integrator, int z) {
        const Corner& corner = corners_[z];
        Eigen::MatrixXd& own = reduced.remainders[z];
        own.setZero(count_of(corner.around.unknowns()), n_sides);
        if (has_data) own = corner.around.difference_of_fields(densities, n_sides, integrator);
        own.topRows(corner.around.n_graded()) += sides.local(corner.graded(), Eigen::all);
        corner.compressed->reduce(own);
      });
  for (int z = 0; z < count_of(corners_); ++z) {
    const std::span<const int> rows = corners_[z].others();
    reduced.sides.local(rows, Eigen::all) += reduced.remainders[z].bottomRows(count_of(rows));
  }
  return reduced;
}

Eigen::MatrixXd Compression::restore(const Eigen::MatrixXd& x, const Reduced& reduced) const {
  if (corners_.empty()) return x;
  Eigen::MatrixXd fine(fine_->size(), x.cols());
  for (int i = 0; i < fine_->size(); ++i) {
    if (coarse_unknowns_[i] >= 0) fine.row(i) = x.row(coarse_unknowns_[i]);
  }
  parallel_chunks(count_of(corners_), 8, [&](int z) {
    const Corner& corner = corners_[z];
    Eigen::MatrixXd own = reduced.remainders[z];
    add_product(-1, corner.global_columns, x(corner.globals, Eigen::all), own);
    own.bottomRows(count_of(corner.others())) = x(corner.others(), Eigen::all);
    corner.compressed->restore(own);
    fine(corner.graded(), Eigen::all) = own.topRows(corner.around.n_graded());
  });
  return fine;
}

Eigen::VectorXd Compression::lump(const Eigen::VectorXd& x) const {
  if (corners_.empty()) return x;
  Eigen::MatrixXd coarse = shared_rows(x);
  for (const Corner& corner : corners_) {
    Eigen::MatrixXd own = Eigen::MatrixXd::Zero(count_of(corner.around.unknowns()), 1);
    own.topRows(corner.around.n_graded()) = x(corner.graded());
    corner.compressed->lump(own);
    coarse(corner.others(), Eigen::all) += own.bottomRows(count_of(corner.others()));
  }
  return coarse;
}

}  // namespace kerf::bem
