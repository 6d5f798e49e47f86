#include <algorithm>

#include "adapter/patch.hpp"
#include "bem/physics/elasticity/elasticity.hpp"
#include "meshes/box_tree.hpp"
#include "meshes/text.hpp"

namespace kerf::detail {
namespace {

using meshes::cross;
using meshes::dot;

/// How far beyond the mesh's boundary a cell's polynomial is continued, over the cell's size.
constexpr double overhang = 1.0 / 8;

/// A value with its derivatives in the two reference coordinates.
template <class T>
struct Jet {
  T value{};
  std::array<T, 2> slopes{};
};

/// The polynomials of one patch.
class Cell {
 public:
  explicit Cell(Patch patch) : patch_(std::move(patch)), origin_(to_complex(patch_.points[0])) {
    const auto n_points = static_cast<double>(patch_.points.size());
    nodes_ = chebyshev_nodes(static_cast<int>(is_line() ? n_points : std::sqrt(n_points + 0.5)));
    box_ = meshes::box_around(origin_);
    for (const Point point : patch_.points) {
      box_ = united(box_, meshes::box_around(to_complex(point)));
    }
    size_ = std::abs(box_.high - box_.low);
    check_values();
  }

  [[nodiscard]] bool is_line() const { return patch_.shape == Shape::line; }
  [[nodiscard]] double size() const { return size_; }
  [[nodiscard]] meshes::Box box() const { return widened(box_, 2 * overhang * size_); }

  /// Where a point lies in reference coordinates, and how far it is from the cell.
  struct Place {
    Complex reference;
    double distance;
    bool is_beyond_boundary;
  };

  [[nodiscard]] Place locate(Complex point) const {
    Complex reference(0.4, is_line() ? 0 : 0.4);
    for (int iteration = 0; iteration < 20; ++iteration) {
      const Jet<Complex> z = position(reference);
      const Complex gap = point - origin_ - z.value;
      const Complex step = is_line() ? Complex(dot(gap, z.slopes[0]) / std::norm(z.slopes[0]))
                                     : Complex(cross(gap, z.slopes[1]), cross(z.slopes[0], gap)) /
                                           cross(z.slopes[0], z.slopes[1]);
      if (!std::isfinite(std::norm(step))) break;
      const Complex next(std::clamp(reference.real() + step.real(), -0.5, 1.5),
                         std::clamp(reference.imag() + step.imag(), -0.5, 1.5));
      if (std::norm(std::exchange(reference, next) - next) < 1e-20) break;
    }
    const auto [inside, faces] = clamp(reference);
    const double distance = std::abs(point - origin_ - position(inside).value);
    return {reference, distance, is_line() || (faces & patch_.boundary_faces) != 0};
  }

  [[nodiscard]] double value(Complex reference, unsigned int component) const {
    return function(reference, component).value;
  }

  [[nodiscard]] Complex gradient(Complex reference, unsigned int component) const {
    if (is_line()) {
      throw InputError(
          "a function on a mesh of lines has no derivative across them, so it gives no flux or "
          "stress. Use its values, or a DoFHandler on the cells.");
    }
    const std::array<Complex, 2> axes = position(reference).slopes;
    const std::array<double, 2> slopes = function(reference, component).slopes;
    return Complex(0, 1) * (slopes[1] * axes[0] - slopes[0] * axes[1]) / cross(axes[0], axes[1]);
  }

 private:
  void check_values() const {
    double largest = 0;
    for (const double sample : patch_.values) largest = std::max(largest, std::abs(sample));
    for (unsigned int c = 0; c < patch_.checks.size(); ++c) {
      // Loose enough for vectors of floats. A value that is not finite is reported where it is
      // used.
      if (std::abs(value(to_complex(check_point), c) - patch_.checks[c]) > 1e-5 * largest) {
        throw InputError("the finite element function is not one polynomial on the cell at " +
                         meshes::to_text(origin_) +
                         ". Interpolate or project it onto FE_Q or FE_DGQ first.");
      }
    }
  }

  /// A point of the reference cell near this one, and the faces that lie between, as bits.
  [[nodiscard]] std::pair<Complex, unsigned int> clamp(Complex reference) const {
    const double x = reference.real();
    const double y = reference.imag();
    const auto bits = [](auto... flags) {
      unsigned int mask = 0;
      unsigned int face = 0;
      ((mask |= (flags ? 1U : 0U) << face++), ...);
      return mask;
    };
    if (patch_.shape != Shape::triangle) {
      return {{std::clamp(x, 0.0, 1.0), std::clamp(y, 0.0, 1.0)},
              bits((x < 0), (x > 1), (y < 0), (y > 1))};
    }
    const double excess = std::max(x + y - 1, 0.0) / 2;
    return {{std::clamp(x - excess, 0.0, 1.0), std::clamp(y - excess, 0.0, 1.0)},
            bits((y < 0), (excess > 0), (x < 0))};
  }

  /// From the first point.
  [[nodiscard]] Jet<Complex> position(Complex reference) const {
    return interpolate(reference,
                       [&](std::size_t i) { return to_complex(patch_.points[i]) - origin_; });
  }

  [[nodiscard]] Jet<double> function(Complex reference, unsigned int component) const {
    const std::size_t first = component * patch_.points.size();
    return interpolate(reference, [&](std::size_t i) { return patch_.values[first + i]; });
  }

  template <class Entry, class T = std::invoke_result_t<Entry, std::size_t>>
  [[nodiscard]] Jet<T> interpolate(Complex reference, const Entry& entry) const {
    thread_local Lagrange along;
    thread_local Lagrange across;
    static const std::vector<double> one_node{0};
    along.evaluate(nodes_, reference.real());
    across.evaluate(is_line() ? one_node : nodes_, reference.imag());
    Jet<T> jet;
    for (std::size_t j = 0; j < across.values.size(); ++j) {
      for (std::size_t i = 0; i < nodes_.size(); ++i) {
        const T sample = entry(j * nodes_.size() + i);
        jet.value += along.values[i] * across.values[j] * sample;
        jet.slopes[0] += along.slopes[i] * across.values[j] * sample;
        jet.slopes[1] += along.values[i] * across.slopes[j] * sample;
      }
    }
    return jet;
  }

  Patch patch_;
  Complex origin_;
  std::vector<double> nodes_;
  meshes::Box box_;
  double size_;
};

}  // namespace

class PatchField {
 public:
  explicit PatchField(std::vector<Patch> patches) : tree_(adopt(std::move(patches))) {}

  /// The mean of measure(cell, reference) over the cells that hold the point.
  template <class Measure>
  [[nodiscard]] auto mean_at(Point point, const Measure& measure) const {
    const Complex position = to_complex(point);
    std::invoke_result_t<Measure, const Cell&, Complex> sum{};
    double count = 0;
    const Cell* nearest = nullptr;
    Cell::Place outside{{}, HUGE_VAL, true};
    tree_.for_each_overlapping(meshes::box_around(position), [&](int index) {
      const Cell& cell = cells_[index];
      const Cell::Place place = cell.locate(position);
      if (place.distance <= 1e-12 * cell.size() + 4 * meshes::rounding_at(position)) {
        sum += measure(cell, place.reference);
        ++count;
      } else if (place.is_beyond_boundary &&
                 place.distance < std::min(outside.distance, overhang * cell.size())) {
        nearest = &cell;
        outside = place;
      }
    });
    if (count > 0) return sum / count;
    if (nearest != nullptr) return measure(*nearest, outside.reference);
    throw InputError("the finite element field is needed at " + meshes::to_text(position) +
                     ", where it has no cell. For a curve inside the mesh, give "
                     "FiniteElementField a region that covers it. For one outside, extend the "
                     "mesh.");
  }

 private:
  std::vector<meshes::Box> adopt(std::vector<Patch> patches) {
    std::vector<meshes::Box> boxes;
    boxes.reserve(patches.size());
    for (Patch& patch : patches) boxes.push_back(cells_.emplace_back(std::move(patch)).box());
    return boxes;
  }

  std::vector<Cell> cells_;
  meshes::BoxTree tree_;
};

std::shared_ptr<const PatchField> field_of(std::vector<Patch> patches) {
  return std::make_shared<PatchField>(std::move(patches));
}

double value_at(const PatchField& field, Point point, unsigned int component) {
  return field.mean_at(point,
                       [&](const Cell& cell, Complex at) { return cell.value(at, component); });
}

Vector gradient_at(const PatchField& field, Point point, unsigned int component) {
  const Complex gradient = field.mean_at(
      point, [&](const Cell& cell, Complex at) { return cell.gradient(at, component); });
  return {gradient.real(), gradient.imag()};
}

Stress stress_at(const PatchField& field, Point point, unsigned int first_component,
                 const ElasticMaterial& material) {
  const bem::Elasticity physics(material);
  const Vector u = gradient_at(field, point, first_component);
  const Vector v = gradient_at(field, point, first_component + 1);
  const double twice_mu = physics.stiffness();
  const double mean = twice_mu * (u.x + v.y) / (physics.kappa() - 1);
  const double half_difference = twice_mu * (u.x - v.y) / 2;
  return {mean + half_difference, mean - half_difference, twice_mu * (u.y + v.x) / 2};
}

}  // namespace kerf::detail
