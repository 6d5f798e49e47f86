#pragma once

#include <optional>
#include <vector>

#include <kerf/quadrature/pole.hpp>

#include "bem/curves/basis.hpp"
#include "bem/curves/path.hpp"
#include "meshes/box_tree.hpp"

namespace kerf::bem {

/// A stretch of a path and the number of nodes on it.
struct Span {
  Mark from;
  Mark to;
  int order = 0;

  friend bool operator==(const Span&, const Span&) = default;
  [[nodiscard]] double width() const { return to - from; }
  [[nodiscard]] Mark mark(double s) const { return from.advanced((1 + s) / 2 * width()); }
  [[nodiscard]] bool touches(int end) const {
    const Mark& mark = end == 0 ? from : to;
    return mark.end == end && mark.distance == 0;
  }
};

/// Grading stops at this width in a curve's parameter. The kernels take fourth powers of a length,
/// which must stay well within the range of a double.
constexpr double narrowest_span = 1e-40;

/// A panel may bend this much. Its parametrisation is then one-to-one wherever a pole counts as
/// near, so that z(xi) = target has one root there.
constexpr double max_bend = 0.2;

/// offset() and derivative() at the nodes of a basis, by components.
struct NodeShapes {
  std::array<double, max_rule_size> x;
  std::array<double, max_rule_size> y;
  std::array<double, max_rule_size> dx;
  std::array<double, max_rule_size> dy;
};

/// The shape z(s) of a span, for s in [-1, 1], and the basis of its densities.
class Panel {
 public:
  Panel(const Path& path, const Span& span, Ends ends);

  [[nodiscard]] const Span& span() const { return span_; }
  [[nodiscard]] const Basis& basis() const { return *basis_; }
  [[nodiscard]] int order() const { return span_.order; }
  [[nodiscard]] bool is_straight() const { return shape_.size() == 2; }
  [[nodiscard]] double length() const { return length_; }
  /// The rate at which Legendre coefficients of the geometric factors fall. 0 if straight.
  [[nodiscard]] double bend() const { return bend_; }
  [[nodiscard]] meshes::Box box() const;
  /// A disc of this radius about place(0) holds the panel.
  [[nodiscard]] double radius() const;

  /// Neighbours hold exactly the same place for the end that they share.
  [[nodiscard]] const Place& end(int which) const { return ends_[which]; }
  /// z(s) - end(0).
  [[nodiscard]] Complex offset(double s) const;
  [[nodiscard]] Place place(double s) const { return ends_[0] + offset(s); }
  [[nodiscard]] Complex derivative(double s) const;
  /// Much quicker than calling those two for each node.
  void sample(const Basis& at, NodeShapes& out) const;

  /// The same shape with another basis.
  [[nodiscard]] Panel with_basis(Ends ends, int order) const;

  /// Weights of the nodes for the integral over arc length of a polynomial, times the weight
  /// function of `ends`.
  [[nodiscard]] std::vector<double> measure(Ends ends) const;

  /// The root of z(xi) = target next to the panel, if Newton's method finds one.
  [[nodiscard]] std::optional<quadrature::Pole<>> pole(const Place& target) const;

  /// Sets out[j] = (z(s_j) - z(xi)) / (s_j - xi) at the nodes of a basis, without cancellation.
  void divided_differences(Complex xi, const Basis& at, std::span<Complex> out) const;

 private:
  [[nodiscard]] std::optional<Complex> newton(Complex offset, Complex guess) const;

  Span span_;
  const Basis* basis_;
  std::array<Place, 2> ends_;
  std::vector<Complex> shape_;
  double length_ = 0;
  double bend_ = 0;
};

}  // namespace kerf::bem
