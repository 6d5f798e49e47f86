#pragma once

#include <memory>
#include <vector>

#include "bem/corners/elimination.hpp"
#include "bem/corners/neighbourhood.hpp"

namespace kerf::bem {

/// The integrators that compression needs. Each thread has its own.
struct CornerIntegrators {
  explicit CornerIntegrators(double accuracy);

  PanelIntegrator plain;
  /// For the nodes of a skeleton, whose density is not smooth on their panels.
  PanelIntegrator sharp;
};

/// One zone, eliminated level by level from the vertex outwards. The work and the memory go as the
/// number of levels. It is immutable, and serves any neighbourhood with the same panels and laws.
///
/// Vectors have a row for each unknown of the neighbourhood, and are changed in place.
class CompressedCorner {
 public:
  CompressedCorner(const Neighbourhood& around, double accuracy, CornerIntegrators& integrators);

  [[nodiscard]] bool serves(const Neighbourhood& around, double accuracy) const;

  /// What the zone adds to the coarse matrix, between the unknowns that are not graded.
  [[nodiscard]] const Eigen::MatrixXd& entries() const { return entries_; }

  /// Moves the right sides of the graded equations to the others. Their rows keep what restore()
  /// needs.
  void reduce(Eigen::MatrixXd& sides) const;
  /// Finds the graded unknowns from those rows and the other unknowns.
  void restore(Eigen::MatrixXd& x) const;
  /// Finds the unknowns of the stand-ins from the graded ones, which it spoils.
  void lump(Eigen::MatrixXd& x) const;

 private:
  class Builder;

  /// The last skeleton of one kind on one arm, and the unknowns of its stand-in.
  struct Exchange {
    std::vector<int> skeleton;
    std::vector<int> stand_in;
    /// Takes the equations of the skeleton to those of the stand-in, and the stand-in's unknowns to
    /// the skeleton's.
    Eigen::MatrixXd to_rows;
    Eigen::MatrixXd from_columns;
  };

  /// All that the result depends on.
  struct Identity {
    explicit Identity(const Neighbourhood& around);
    friend bool operator==(const Identity&, const Identity&) = default;

    std::vector<PanelId> panels;
    /// Of the faces, their materials and the laws of their nodes.
    std::vector<double> numbers;
  };

  Identity identity_;
  double accuracy_;
  std::vector<Elimination> steps_;
  std::vector<Exchange> exchanges_;
  Eigen::MatrixXd entries_;
};

}  // namespace kerf::bem
