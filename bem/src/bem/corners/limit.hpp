#pragma once

#include <memory>
#include <vector>

#include "bem/corners/core.hpp"
#include "bem/operator/right_sides.hpp"
#include "bem/space/densities.hpp"

namespace kerf::bem {

/// The levels inside the cores of one kind of corner. It is immutable.
struct Limit;

/// What the infinitely many levels inside each core of a system add to its equations.
class Limits {
 public:
  /// Equal corners share one computation, with each other and with the `earlier` limits, if any.
  explicit Limits(const System& system, const Limits* earlier = nullptr);

  /// The computations that this object did not find done.
  [[nodiscard]] int n_computed() const { return n_computed_; }

  // The system is always the one that the limits were made for.

  /// For its matrix, whose integrals have this accuracy. There is one for each core.
  [[nodiscard]] std::vector<Patch> patches(const System& system, double accuracy) const;
  /// Subtracts the share of the prescribed values from `sides.local`.
  void add_data(RightSides& sides) const;

  /// For each vertex with a core, w at the vertex itself, which no panel comes close to. It
  /// continues that of reported_element(). The list is by vertex, and empty if there is no core.
  [[nodiscard]] std::vector<Complex> vertex_values(const Layers& layers) const;

  /// What the limits may miss of a solution. The response to each residual, with the changes added
  /// to its vertex_values(), is an error to reckon with.
  struct Doubt {
    Residual residual;
    std::vector<Complex> vertex_changes;
  };
  /// That of the rings' order and number, and that of rounding. None if there is no core.
  [[nodiscard]] std::vector<Doubt> doubts(const Layers& solution) const;

 private:
  /// A limit in its place.
  struct Closure {
    std::shared_ptr<const Limit> limit;
    Core core;
    /// The equation and the density that each of the limit's rows and columns stands for, and the
    /// factors that bring them from and to its units.
    std::vector<int> rows;
    std::vector<int> densities;
    Eigen::VectorXd row_scales;
    Eigen::VectorXd density_scales;
  };

  [[nodiscard]] std::shared_ptr<const Limit> limit_for(
      const System& system, const Core& core, std::vector<std::shared_ptr<const Limit>>& known);
  /// A core's densities, in the units of its limit.
  [[nodiscard]] Eigen::VectorXd densities_on(const Closure& closure, const Layers& layers) const;
  [[nodiscard]] Complex at_vertex(const Eigen::VectorXd& result) const;

  int n_components_;
  int n_vertices_;
  int n_computed_ = 0;
  std::vector<Closure> closures_;
};

/// The innermost element of the first wall at a core.
[[nodiscard]] int reported_element(const Discretisation& mesh, const Core& core);

}  // namespace kerf::bem
