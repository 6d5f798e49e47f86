#include "bem/adapt/wedge_bending.hpp"

#include <algorithm>

#include "bem/curves/orthogonal_modes.hpp"

namespace kerf::bem {
namespace {

/// Two facing panels, in the parameter of the first.
class Beam {
 public:
  Beam(const Discretisation& mesh, const FacingPanels& pair)
      : first_(mesh.panels[pair.panels[0]]),
        second_(mesh.panels[pair.panels[1]]),
        direction_(pair.are_opposed ? -1 : 1) {
    for (const int side : {0, 1}) {
      const Complex inwards = side == 0 ? gap(0) : -gap(0);
      const double left =
          (std::conj(mesh.panels[pair.panels[side]].derivative(0)) * inwards).imag();
      signs_[side] = mesh.face_of(pair.elements[side]).sign * (left > 0 ? 1 : -1);
    }
  }

  /// The motion of a side over its w, which on a crack is a jump.
  [[nodiscard]] double sign(int side) const { return signs_[side]; }

  /// What the second side moves more than the first, if the axis moves by these values.
  [[nodiscard]] std::vector<Complex> turn(const Basis& basis, std::span<const Complex> axis) const {
    std::vector<Complex> values = basis.differentiate(axis);
    for (int j = 0; j < basis.size(); ++j) {
      const double s = basis.node(j);
      const Complex along =
          (first_.derivative(s) + direction_ * second_.derivative(direction_ * s)) / 2.0;
      values[j] = Complex(0, (values[j] / along).imag()) * gap(s);
    }
    return values;
  }

 private:
  [[nodiscard]] Complex gap(double s) const {
    return second_.place(direction_ * s) - first_.place(s);
  }

  const Panel& first_;
  const Panel& second_;
  double direction_;
  std::array<double, 2> signs_{};
};

bool can_bend(const Densities& densities, int element) {
  const Curve& curve = densities.structure().curves[densities.face_of(element).curve];
  return densities.structure().n_components() > 1 && !curve.is_interface &&
         !curve.condition.holds_any() &&
         densities.mesh->panel_of(element).basis().ends() == Ends{0, 0};
}

}  // namespace

void bend_as_beam(const Densities& densities, const FacingPanels& pair,
                  const Continuation& continued, std::array<Tails*, 2> tails) {
  const Basis& own = densities.mesh->panels[pair.panels[0]].basis();
  const int n = own.size();
  const int n_more = count_of((*tails[0])[0]);
  if (!can_bend(densities, pair.elements[0]) || !can_bend(densities, pair.elements[1]) ||
      densities.mesh->panels[pair.panels[1]].order() != n || count_of((*tails[1])[0]) != n_more)
    return;
  const Beam beam(*densities.mesh, pair);
  const std::span first = densities.details_on(pair.elements[0], Layer::jump);
  const std::span second = densities.details_on(pair.elements[1], Layer::jump);
  std::vector<Complex> axis(n);
  for (int j = 0; j < n; ++j)
    axis[j] =
        (beam.sign(0) * first[j] + beam.sign(1) * second[pair.are_opposed ? n - 1 - j : j]) / 2.0;

  const Tails of_axis = continued(axis);
  const Tails of_turn = continued(beam.turn(own, axis));
  const Basis& larger = Basis::get({0, 0}, n + n_more);
  const OrthogonalModes& modes = OrthogonalModes::of(larger);
  for (const int end : {0, 1}) {
    std::vector<Complex> values(larger.size());
    for (int k = 0; k < n_more; ++k) modes.add(n + k, of_axis[end][k], values);
    values = beam.turn(larger, values);
    for (int k = 0; k < n_more; ++k) {
      const Complex half = (modes.coefficient(values, n + k) - of_turn[end][k]) / 2.0;
      const double parity = pair.are_opposed && (n + k) % 2 == 1 ? -1 : 1;
      (*tails[0])[end][k] -= beam.sign(0) * half;
      (*tails[1])[pair.are_opposed ? 1 - end : end][k] += parity * beam.sign(1) * half;
    }
  }
}

}  // namespace kerf::bem
