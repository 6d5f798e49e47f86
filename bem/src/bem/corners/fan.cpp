#include "bem/corners/fan.hpp"

#include <algorithm>

#include "bem/corners/compressed_corner.hpp"

namespace kerf::bem {
namespace {

/// Directions that are computed from coordinates agree to this, if the edges are not tiny.
constexpr double direction_slack = 1e-13;

int ray_of(const Core& core, Arm arm) {
  const auto is_same = [&](Arm other) { return other.face == arm.face && other.end == arm.end; };
  return static_cast<int>(std::ranges::find_if(core.arms, is_same) - core.arms.begin());
}

/// Reads the laws from the first node of each innermost panel. Those of an interface lie opposite.
Eigen::MatrixXd law_of(const System& system, const Core& core, const Fan& fan) {
  const Discretisation& mesh = *system.mesh;
  const int m = fan.n_channels();
  const int n = fan.n_components();
  const auto node_of = [&](int channel) {
    return mesh.elements[mesh.element_at(core.arms[channel / n])].first_node;
  };
  Eigen::MatrixXd law = Eigen::MatrixXd::Zero(2L * m, m);
  for (int j = 0; j < m; ++j) {
    const int unknown = system.unknowns.nodal(node_of(j), j % n);
    for (const Layer layer : {Layer::force, Layer::jump}) {
      // A loaded node has a share in t only through its spring.
      if (layer == Layer::force && system.laws[node_of(j)].rules[j % n] == Rule::loaded) continue;
      for (int i = 0; i < m; ++i) {
        law(fan.channel(layer, i / n, i % n), j) =
            system.expansion.coeff(system.unknowns.density(layer, node_of(i), i % n), unknown);
      }
    }
    // Entries of exactly 1 carry a load from level to level with no rounding.
    law.col(j) /= law.col(j).cwiseAbs().maxCoeff();
  }
  return law;
}

/// One for each component of each run of sectors that only thin electrodes divide.
Eigen::MatrixXd translations_of(const Vertex& vertex, const Core& core, const Fan& fan) {
  const int n = fan.n_components();
  const auto opens_run = [&](const Sector& sector) {
    return fan.rays[ray_of(core, sector.arms[0])].kind != FaceKind::electrode;
  };
  const int n_runs = static_cast<int>(std::ranges::count_if(vertex.sectors, opens_run));
  Eigen::MatrixXd translations = Eigen::MatrixXd::Zero(2L * fan.n_channels(), 1L * n_runs * n);
  int run = n_runs - 1;
  for (const Sector& sector : vertex.sectors) {
    if (opens_run(sector)) run = (run + 1) % n_runs;
    for (const int side : {0, 1}) {
      const int r = ray_of(core, sector.arms[side]);
      const Ray& ray = fan.rays[r];
      if (ray.kind == FaceKind::electrode) continue;
      // A sector lies to the left of its first ray, and to the right of its second.
      for (int c = 0; c < n; ++c)
        translations(fan.channel(Layer::jump, r, c), run * n + c) +=
            side == 0 ? ray.sign : -ray.sign;
    }
  }
  return translations;
}

std::vector<Panel> panels_on(const Ray& ray, std::span<const int> orders) {
  const Path path(meshes::Segment::line(0, 2 * core_ratio * ray.direction));
  std::vector<Panel> panels;
  Mark inner = Mark::at_end(0);
  for (int k = 0; k < count_of(orders); ++k) {
    const Mark outer{0, std::pow(core_ratio, k + 1 - count_of(orders))};
    panels.emplace_back(path, Span{std::exchange(inner, outer), outer, orders[k]}, Ends{0, 0});
  }
  return panels;
}

std::vector<Target> targets_on(const Ray& ray, const std::vector<Panel>& panels, int first_index) {
  std::vector<Target> targets;
  for (int k = 0; k < count_of(panels); ++k) {
    for (int j = 0; j < panels[k].order(); ++j) {
      const double s = panels[k].basis().node(j);
      targets.push_back(
          {panels[k].place(s), ray.sign * normal_of(ray.direction), first_index + k, s});
    }
  }
  return targets;
}

/// Assembles equations_of(), one ray of targets at a time.
class Assembler {
 public:
  Assembler(const Fan& fan, std::span<const int> orders) : fan_(fan), n_panels_(count_of(orders)) {
    for (const int order : orders) n_nodes_ += order;
    for (const Ray& ray : fan.rays) panels_.push_back(panels_on(ray, orders));
    matrix.setZero(fan.n_channels() * n_nodes_, 2 * fan.n_channels() * n_nodes_);
  }

  void add_equations(int r) {
    const Ray& ray = fan_.rays[r];
    const Face face{0, 0, ray.sign, ray.kind};
    const std::vector<Target> targets = targets_on(ray, panels_[r], r * n_panels_);
    for (int s = 0; s < count_of(fan_.rays); ++s) {
      const Ray& source = fan_.rays[s];
      if (source.region != ray.region) continue;
      int first = 0;
      for (int k = 0; k < n_panels_; ++k) {
        const Panel& panel = panels_[s][k];
        integrators_.sharp.prepare(*ray.physics, {&panel, s * n_panels_ + k, source.sign, 1},
                                   targets, face.equation());
        for (const Layer layer : {Layer::force, Layer::jump}) {
          if (Face{0, 0, source.sign, source.kind}.carries(layer))
            add_influence(r, s, layer, {first, panel.order()});
        }
        first += panel.order();
      }
    }
    const Layer own = ray.kind == FaceKind::crack ? Layer::force : Layer::jump;
    for (int c = 0; c < fan_.n_components(); ++c) {
      matrix
          .block(fan_.channel(r, c) * n_nodes_, fan_.channel(own, r, c) * n_nodes_, n_nodes_,
                 n_nodes_)
          .diagonal()
          .array() -= ray.kind == FaceKind::wall ? 0.5 : 1;
    }
  }

  Eigen::MatrixXd matrix;

 private:
  void add_influence(int target_ray, int source_ray, Layer layer, IndexRange nodes) {
    const int n = fan_.n_components();
    const Influence influence = integrators_.sharp.influence(layer);
    for (int j = 0; j < nodes.count * n; ++j) {
      const Eigen::Index column =
          fan_.channel(layer, source_ray, j % n) * n_nodes_ + nodes.first + j / n;
      for (int i = 0; i < n_nodes_ * n; ++i)
        matrix(fan_.channel(target_ray, i % n) * n_nodes_ + i / n, column) = influence.column(j)[i];
    }
  }

  const Fan& fan_;
  int n_panels_;
  Eigen::Index n_nodes_ = 0;
  std::vector<std::vector<Panel>> panels_;
  /// Every level repeats its error, so it works to rounding.
  CornerIntegrators integrators_{epsilon};
};

}  // namespace

bool Fan::is_like(const Fan& other) const {
  const auto are_alike = [](const Ray& a, const Ray& b) {
    return *a.physics == *b.physics && a.region == b.region && a.kind == b.kind &&
           a.sign == b.sign && modulus(a.direction - b.direction) <= direction_slack;
  };
  return std::ranges::equal(rays, other.rays, are_alike) &&
         (law - other.law).isZero(direction_slack);
}

Fan fan_of(const System& system, const Core& core) {
  const Structure& structure = system.structure();
  Fan fan;
  for (const Arm arm : core.arms) {
    const Face& face = structure.faces[arm.face];
    const auto first = std::ranges::find(
        core.arms, face.region, [&](Arm other) { return structure.faces[other.face].region; });
    fan.rays.push_back({structure.regions[face.region].physics,
                        static_cast<int>(first - core.arms.begin()), face.kind,
                        structure.direction_of(arm), arm.end == 0 ? face.sign : -face.sign});
  }
  fan.law = law_of(system, core, fan);
  fan.translations = translations_of(structure.vertices[core.vertex], core, fan);
  return fan;
}

Eigen::MatrixXd equations_of(const Fan& fan, std::span<const int> orders) {
  Assembler assembler(fan, orders);
  for (int r = 0; r < count_of(fan.rays); ++r) assembler.add_equations(r);
  return std::move(assembler.matrix);
}

}  // namespace kerf::bem
