#pragma once

#include <memory>
#include <optional>

#include "bem/base/bordered_lu.hpp"
#include "bem/operator/system.hpp"

namespace kerf::bem {

/// A system that has been solved, and its factors. They are immutable, and may outlive their
/// solver.
struct DenseFactors {
  std::shared_ptr<const System> system;
  /// Of the least accurate of their panel integrals.
  double accuracy;
  /// Null if the fast method has solved it.
  std::shared_ptr<const BorderedLu> lu = {};
  /// Those that `lu` borders, if any.
  std::shared_ptr<const DenseFactors> earlier = {};
  /// As Reuse::regret().
  double regret = 0;
};

/// The cheapest way to the factors of a system from kept ones, and whether to take it. Costs are
/// shares of that of a fresh assembly and factorisation. They are counted and not timed, so that
/// no result depends on the machine or on its threads.
///
/// Borders widen as systems drift away from the one that was factorised. So each solve adds up what
/// it costs beyond a border on fresh factors of the system before it. Once that regret would have
/// paid for fresh factors, they are made.
class Reuse {
 public:
  Reuse(std::shared_ptr<const System> system, double accuracy,
        const std::shared_ptr<const DenseFactors>& kept);

  /// Infinite if none of the kept factors can serve, and 0 if some are those of the same matrix.
  [[nodiscard]] double cost() const { return cost_; }
  /// The regret after a solve of this cost without fresh factors.
  [[nodiscard]] double regret(double cost) const;
  /// Whether such a solve is better than fresh factors.
  [[nodiscard]] bool is_worth(double cost) const { return cost + regret(cost) < 1; }

  /// Assembles the new rows and columns, and borders the kept factors. The cost must be finite.
  [[nodiscard]] std::shared_ptr<const DenseFactors> factors() &&;

 private:
  std::shared_ptr<const System> system_;
  double accuracy_;
  std::shared_ptr<const DenseFactors> start_;
  std::optional<MatrixChange> change_;
  double cost_ = infinity;
  /// With fresh factors of the system before.
  double least_cost_ = infinity;
  double regret_ = 0;
};

}  // namespace kerf::bem
