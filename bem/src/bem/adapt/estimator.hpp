#pragma once

#include <memory>

#include "bem/adapt/estimate.hpp"
#include "bem/adapt/findings.hpp"
#include "bem/adapt/progress.hpp"

namespace kerf::bem {

/// Two discretisations, of which the second improves on every panel of the first.
struct Verified {
  std::shared_ptr<const Results> coarse;
  std::shared_ptr<const Results> fine;
  /// Of the fine one.
  Estimate estimate;
};

/// Says how wrong the results of one load case are, as rounds come in.
///
/// Its principle is saturation: if a discretisation improves on every panel of another, the change
/// between their results exceeds the error of the finer. Errors that both can share are solved for.
class Estimator {
 public:
  /// The request must outlive it.
  explicit Estimator(const Request& request) : request_(&request) {}

  /// Takes the results of the next round.
  void add(std::shared_ptr<const Results> results);
  /// Estimates the error of the last round, which must improve on every panel of the one before.
  Check check(const SharedErrors& shared);

  /// Null before the first round.
  [[nodiscard]] const Densities* latest() const {
    return current_ ? &current_->densities : nullptr;
  }
  /// Those of the last round.
  [[nodiscard]] const Findings& findings() const { return findings_; }
  /// As Check::floor, from the last check.
  [[nodiscard]] double floor() const { return floor_; }
  /// The factor by which this body has been seen to magnify an error in its equations.
  [[nodiscard]] double amplification() const { return rounding_.error.size / epsilon; }
  /// The check with the least error.
  [[nodiscard]] const Verified& best() const { return best_; }

 private:
  void revise_best(const Estimate& latest);

  const Request* request_;
  std::shared_ptr<const Results> current_;
  std::shared_ptr<const Results> previous_;
  Difference change_{infinity, {}};
  Findings findings_;
  /// The largest that a check has found.
  ErrorTerm rounding_;
  double floor_ = 0;
  Verified best_;
};

}  // namespace kerf::bem
