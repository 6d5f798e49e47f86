#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "bem/base/bordered_lu.hpp"
#include "bem/operator/system.hpp"

namespace kerf::bem {

/// Factors up to this size, which take 72 MB, are held while the next matrix is formed. Larger ones
/// are kept only for further load cases, and for the next sweep of a contact iteration.
constexpr int largest_kept_size = 3000;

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
  /// The unknowns and equations that `lu` is of, if not all.
  std::vector<int> core = {};
  /// As Reuse::regret().
  double regret = 0;
  /// The last system before the cracks took their present shape, if any.
  std::shared_ptr<const System> before_growth = {};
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
  /// Whether a solve of this cost without fresh factors is better than one with them.
  [[nodiscard]] bool is_worth(double cost) const { return cost + regret(cost) < 1; }

  /// Assembles the new rows and columns, and borders the kept factors. The cost must be finite.
  [[nodiscard]] std::shared_ptr<const DenseFactors> bordered();
  /// Frees the kept factors, unless others hold them.
  void let_go() { start_.reset(); }

  /// Fresh factors of the core that the last growth has left as it was, bordered by the rest. They
  /// cost no more than those of the whole, and the next step need not drop this one's tips from
  /// them. Null if the core is too small for that to pay.
  [[nodiscard]] std::shared_ptr<const DenseFactors> fresh_around_core();
  /// From the system's matrix.
  [[nodiscard]] std::shared_ptr<const DenseFactors> fresh(Eigen::MatrixXd matrix) const;
  /// What a solve by the fast method has to hand on.
  [[nodiscard]] std::shared_ptr<const DenseFactors> without_factors(double cost) const;

 private:
  /// After a solve of this cost without fresh factors.
  [[nodiscard]] double regret(double cost) const;

  std::shared_ptr<const System> system_;
  double accuracy_;
  std::shared_ptr<const System> before_growth_;
  std::shared_ptr<const DenseFactors> start_;
  std::optional<MatrixChange> change_;
  double cost_ = infinity;
  /// With the best fresh factors of the system before.
  double least_cost_ = infinity;
  double regret_ = 0;
};

}  // namespace kerf::bem
