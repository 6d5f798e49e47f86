#include "bem/results/corner_limit.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "bem/results/trace.hpp"

namespace kerf::bem {
namespace {

Gradient to_gradient(const Eigen::Vector4d& v) {
  return {{v[2], v[3]}, {v[0], v[1]}};
}

/// The fields at the end of an arm.
struct ArmEnd {
  Complex tangent;
  Complex slope;
  Complex load;
  Complex frame;
  std::array<bool, 2> holds;
  /// If the arm is a wall.
  std::optional<Gradient> gradient;
  /// A bound on the error of the prescribed parts.
  double error;
};

/// As the panel there has them.
ArmEnd trace_end(const Densities& densities, Arm arm) {
  const int element = densities.mesh->element_at(arm);
  const Trace trace(densities, element);
  const double s = arm.end == 0 ? -1 : 1;
  const Condition& condition = densities.structure().curve_of(arm.face).condition;
  ArmEnd end{trace.tangent(s),
             trace.slope(s),
             trace.load(s),
             condition.frame(normal_of(trace.tangent(s))),
             {condition.holds(0), condition.holds(1)},
             {},
             0};
  if (densities.face_of(element).kind == FaceKind::wall) end.gradient = trace.gradient(s);
  return end;
}

ArmEnd read_arm(const Densities& densities, const std::vector<Roughness>& roughness, Arm arm) {
  const int element = densities.mesh->element_at(arm);
  const Condition& condition = densities.structure().curve_of(arm.face).condition;
  const Panel& panel = densities.mesh->panel_of(element);
  ArmEnd end = trace_end(densities, arm);

  const int n = panel.order();
  const auto top = [&](Layer layer, int c) {
    const auto mode = [&](int k) {
      return std::abs(
          dot(panel.basis().mode(densities.on(element, layer), k), end.frame * axis(c)));
    };
    return mode(n - 1) + (n > 3 ? mode(n - 2) / 4 : 0);
  };
  for (int c = 0; c < densities.structure().n_components(); ++c) {
    const double rounding = 8 * epsilon * densities.structure().physics_of(arm.face).stiffness() *
                            densities.loading->sizes.value;
    end.error += end.holds[c] ? (top(Layer::jump, c) + rounding) * n * n / panel.length()
                              : top(Layer::force, c);
  }
  if (condition.has_spring()) {
    end.error += roughness[element].slope_error;
  } else if (end.gradient && !condition.holds_any()) {
    // A polynomial misses the end value of a load that goes as a root, as Hertz's does.
    const Curve& curve = densities.structure().curve_of(arm.face);
    end.load = densities.loading->on_face(arm.face, Mark::at_end(arm.end)).load;
    end.error += densities.loading->data->doubts_at(curve, arm.end).load;
  }
  return end;
}

struct Fit {
  Gradient gradient;
  double residual;
};

/// The constant gradient that best meets both arms' conditions. What they leave open is taken
/// from the walls' own values.
Fit fit_gradient(const Physics& physics, const std::array<ArmEnd, 2>& ends) {
  Gradient prior;
  const int n_walls = (ends[0].gradient ? 1 : 0) + (ends[1].gradient ? 1 : 0);
  for (const ArmEnd& end : ends) {
    if (end.gradient) prior = prior + 1.0 / n_walls * *end.gradient;
  }
  Eigen::Matrix4d matrix = Eigen::Matrix4d::Zero();
  Eigen::Vector4d misfit = Eigen::Vector4d::Zero();
  int row = 0;
  for (const ArmEnd& end : ends) {
    for (int c = 0; c < physics.n_components(); ++c, ++row) {
      const auto measured = [&](const Gradient& g) {
        return dot(
            end.holds[c] ? physics.slope(g, end.tangent) : physics.load(g, normal_of(end.tangent)),
            end.frame * axis(c));
      };
      for (int k = 0; k < 4; ++k) matrix(row, k) = measured(to_gradient(Eigen::Vector4d::Unit(k)));
      misfit[row] = dot(end.holds[c] ? end.slope : end.load, end.frame * axis(c)) - measured(prior);
    }
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d> normal(matrix.transpose() * matrix);
  Eigen::Vector4d change = Eigen::Vector4d::Zero();
  for (int k = 0; k < 4; ++k) {
    if (normal.eigenvalues()[k] < 1e-6) continue;
    const Eigen::Vector4d direction = normal.eigenvectors().col(k);
    change += direction * (matrix * direction).dot(misfit) / normal.eigenvalues()[k];
  }
  return {prior + to_gradient(change), (matrix * change - misfit).norm()};
}

/// The Legendre modes of r^lambda fall by (2k + 3) (k - lambda) / ((2k + 1) (k + lambda + 2)).
/// For lambda < 1, Roughness::decay is then at least 0.39, on the six nodes that it takes to read
/// one. The smooth part of the field may take a quarter off that.
constexpr double fastest_singular_decay = 0.75 * 0.39;

bool shows_singularity(const Densities& densities, const std::vector<Roughness>& roughness,
                       const Sector& sector, double negligible) {
  return std::ranges::any_of(sector.arms, [&](Arm arm) {
    const Roughness& own = roughness[densities.mesh->element_at(arm)];
    return own.slope_error > negligible && own.decay > fastest_singular_decay;
  });
}

CornerLimit limit_in(const Densities& densities, const std::vector<Roughness>& roughness,
                     const Sector& sector, double negligible) {
  if (!sector.is_smooth && sector.exponent < 1 - 1e-7 &&
      shows_singularity(densities, roughness, sector, negligible)) {
    return {.is_infinite = true};
  }
  if (sector.is_bonded) return {};
  const Physics& physics = densities.structure().physics_of(sector.arms[0].face);
  const std::array<ArmEnd, 2> ends{read_arm(densities, roughness, sector.arms[0]),
                                   read_arm(densities, roughness, sector.arms[1])};
  const Fit fit = fit_gradient(physics, ends);
  const double allowance = negligible + 2 * (ends[0].error + ends[1].error);
  if (fit.residual <= allowance) {
    CornerLimit limit{.gradient = fit.gradient};
    for (int k = 0; k < 2 && !sector.is_smooth; ++k) {
      limit.peaks[k] = physics.peak_quantity(fit.gradient, ends[k].tangent);
    }
    return limit;
  }
  CornerLimit limit{.is_infinite = true, .is_mismatched = true};
  const bool is_free =
      std::ranges::none_of(ends, [](auto& end) { return end.holds[0] || end.holds[1]; });
  if (!is_free) return limit;
  const std::array<SideLoad, 2> sides{
      {{ends[0].tangent, ends[0].load}, {ends[1].tangent, ends[1].load}}};
  if (const auto peaks =
          physics.peaks_under_mismatch(sides, sector.angle, sector.is_smooth, allowance)) {
    limit.is_infinite = false;
    limit.peaks = *peaks;
  }
  return limit;
}

}  // namespace

std::vector<std::vector<CornerLimit>> corner_limits(const Densities& densities,
                                                    const std::vector<Roughness>& roughness,
                                                    double negligible) {
  std::vector<std::vector<CornerLimit>> limits;
  for (int v = 0; v < count_of(densities.structure().vertices); ++v) {
    const std::vector<Sector>& sectors = densities.structure().vertices[v].sectors;
    std::vector<CornerLimit>& around = limits.emplace_back();
    for (int k = 0; k < count_of(sectors); ++k) {
      around.push_back(densities.loading->apexes[v].value_jumps[k]
                           ? CornerLimit{.is_infinite = true}
                           : limit_in(densities, roughness, sectors[k], negligible));
    }
  }
  return limits;
}

Gradient error_in_limit(const Densities& error, const Sector& sector) {
  std::array<ArmEnd, 2> ends;
  for (const int k : {0, 1}) {
    ends[k] = trace_end(error, sector.arms[k]);
    // A load on a free wall is read from the data.
    const Condition& condition = error.structure().curve_of(sector.arms[k].face).condition;
    if (!condition.has_spring() && !condition.holds_any()) ends[k].load = 0;
  }
  return fit_gradient(error.structure().physics_of(sector.arms[0].face), ends).gradient;
}

}  // namespace kerf::bem
