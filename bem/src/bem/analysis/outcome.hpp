#pragma once

#include <memory>
#include <string>
#include <vector>

#include <kerf/bem/solve.hpp>

#include "bem/adapt/adapt.hpp"

namespace kerf::bem {

/// The fields at a point, with their error on the scale of the tolerance.
struct Probed {
  Point position;
  PointFields fields;
  double error_estimate;
};

/// A solve's place among others.
struct Succession {
  /// Whether further load cases may follow, and the one before.
  bool keeps_factors = false;
  const Verified* earlier = nullptr;
  /// As Request::is_passing.
  bool is_passing = false;
};

/// What the solves that led to this one have left to report.
struct Precedents {
  double error_estimate = 0;
  bool is_cut_short = false;
  std::vector<std::string> warnings = {};
  /// The first warning of faces that overlap.
  std::optional<std::string> overlap = {};
};

/// A finished solve, for either physics. Its parts point to its model, so it stays where it is.
class Outcome {
 public:
  /// Throws InputError if the problem or the options are not valid.
  Outcome(const Statement& statement, meshes::Layout layout, const SolveOptions& options,
          Succession series = {});
  Outcome(const Outcome&) = delete;
  Outcome& operator=(const Outcome&) = delete;
  ~Outcome() = default;

  [[nodiscard]] const SolveOptions& options() const { return options_; }
  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const Verified& verified() const { return verified_; }
  [[nodiscard]] const Results& results() const { return *verified_.fine; }
  [[nodiscard]] double error_estimate() const;
  [[nodiscard]] bool converged() const { return error_estimate() <= request_.tolerance; }

  /// These count in the public solution, not in the two functions above.
  [[nodiscard]] const Precedents& precedents() const { return precedents_; }
  void inherit(Precedents precedents) { precedents_ = std::move(precedents); }

  [[nodiscard]] std::vector<Probed> probes() const;
  [[nodiscard]] std::vector<Probed> evaluate(const std::vector<Point>& points) const;
  [[nodiscard]] Peak peak(int group) const;

 private:
  /// The error that comparing the two discretisations at a point does not show.
  [[nodiscard]] double shared_error() const;
  [[nodiscard]] std::vector<Location> locate(const std::vector<Point>& points) const;
  [[nodiscard]] std::vector<Probed> pair_up(const std::vector<Location>& locations,
                                            const std::vector<PointFields>& fine,
                                            const std::vector<PointFields>& coarse) const;

  SolveOptions options_;
  int n_threads_;
  Model model_;
  Locator locator_;
  Request request_;
  Verified verified_;
  Precedents precedents_;
};

inline Point to_point(Complex z) {
  return {z.real(), z.imag()};
}

}  // namespace kerf::bem
