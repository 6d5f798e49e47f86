#include "io/fields/field_mesh.hpp"

#include <cstdint>
#include <unordered_map>
#include <utility>

#include "io/fields/cutting.hpp"

namespace kerf::io {

namespace {

/// The coarsest cells along the window's diagonal.
constexpr double cells_across = 170;

/// Coordinates in which the window is about 1 across and starts a little way from the origin, so
/// that grid lines are unlikely to run along curves.
struct Frame {
  explicit Frame(const Scene& scene)
      : size(std::abs(scene.window.high - scene.window.low)),
        origin(scene.window.low - size / cells_across * Complex(0.381966, 0.414214)),
        rounding(1e-14 + 4e-16 * std::abs(origin) / size) {}

  [[nodiscard]] Complex to_local(Complex z) const { return (z - origin) / size; }
  [[nodiscard]] Complex to_global(Complex z) const { return origin + size * z; }

  double size;
  Complex origin;
  double rounding;
};

std::vector<Chord> chords_of(const Scene& scene, const Frame& frame) {
  std::vector<Chord> chords;
  for (int c = 0; c < std::ssize(scene.curves); ++c) {
    const SampledCurve& curve = scene.curves[c];
    const double finest =
        std::max(box_around(curve.points).size() / frame.size / 200, 1e5 * frame.rounding);
    for (int i = 0; i + 1 < std::ssize(curve.points); ++i) {
      const Complex start = frame.to_local(curve.points[i]);
      const Complex end = frame.to_local(curve.points[i + 1]);
      const Complex step = end - start;
      if (std::abs(step) <= frame.rounding) continue;
      // An arc strays by an eighth of this.
      const double bend =
          std::abs(dot(curve.normals[i], step)) + std::abs(dot(curve.normals[i + 1], step));
      chords.push_back({start, end, bend / 6 + 128 * frame.rounding,
                        std::max(1.4 * std::abs(step), finest), c, i});
    }
  }
  return chords;
}

/// The point of a chord that is nearest to another.
struct Foot {
  const Chord* chord = nullptr;
  double share = 0;
  double distance = infinity;
  /// The other point's distance from the chord's line, positive on the left.
  double height = 0;
};

Foot foot_on(const Chord& chord, Complex point) {
  const Complex step = chord.end - chord.start;
  const double share = std::clamp(dot(point - chord.start, step) / std::norm(step), 0.0, 1.0);
  return {&chord, share, std::sqrt(std::norm(point - chord.start - share * step)),
          cross(step, point - chord.start) / std::sqrt(std::norm(step))};
}

Sample interpolate(const std::vector<Sample>& side, int index, double share) {
  const Sample& a = side[index];
  const Sample& b = side[index + 1];
  const auto mix = [share](auto x, auto y, bool has_x, bool has_y) {
    if (has_x && has_y) return x + share * (y - x);
    return has_x ? x : y;
  };
  Sample sample{.value = mix(a.value, b.value, a.has_value(), b.has_value()),
                .error_estimate = mix(a.error_estimate, b.error_estimate, true, true),
                .material = a.material};
  for (int k = 0; k < 3; ++k) {
    sample.gradient[k] = mix(a.gradient[k], b.gradient[k], a.has_gradient(), b.has_gradient());
  }
  return sample;
}

/// What makes two corners one point of the mesh.
struct PointKey {
  std::int64_t x;
  std::int64_t y;
  /// Twice the curve plus the side, or -1 off the curves.
  int face;

  bool operator==(const PointKey&) const = default;
};

struct HashKey {
  std::size_t operator()(const PointKey& key) const {
    return static_cast<std::size_t>(key.x) * 0x9e3779b97f4a7c15U + key.y * 31 + key.face;
  }
};

class Builder {
 public:
  explicit Builder(const Scene& scene)
      : scene_(&scene), frame_(scene), chords_(chords_of(scene, frame_)) {}

  FieldMesh build(const Evaluate& evaluate) {
    for (const GridCell& cell :
         make_grid(frame_.to_local(scene_->window.high), 1 / cells_across, chords_)) {
      cut_cell(cell, chords_, frame_.rounding, [&](const GridCell& piece) { add(piece); });
    }
    std::vector<Point> points;
    points.reserve(unknown_.size());
    for (const int i : unknown_) points.push_back({mesh_.points[i].real(), mesh_.points[i].imag()});
    const std::vector<Sample> samples = evaluate(points);
    for (std::size_t k = 0; k < samples.size(); ++k) mesh_.samples[unknown_[k]] = samples[k];
    return within_domain();
  }

 private:
  void add(const GridCell& piece) {
    const std::size_t n = piece.corners.size();
    Complex center = 0;
    for (const Complex corner : piece.corners) center += corner / static_cast<double>(n);
    double area = 0;
    for (std::size_t k = 0; k < n; ++k) {
      area += cross(piece.corners[k] - center, piece.corners[(k + 1) % n] - center) / 2;
    }
    // Rounding would decide which side of a crack so thin a piece is on.
    if (area < 100 * frame_.rounding * box_around(piece.corners).size()) return;
    std::vector<int> ring;
    for (const Complex corner : piece.corners) ring.push_back(add_point(corner, center, piece));
    if (n == 4 && piece.chords.empty()) {
      mesh_.triangles.push_back({ring[0], ring[1], ring[2]});
      mesh_.triangles.push_back({ring[0], ring[2], ring[3]});
      return;
    }
    const int hub = add_point(center, center, piece);
    for (std::size_t k = 0; k < n; ++k) {
      const int next = ring[(k + 1) % n];
      if (ring[k] != next) mesh_.triangles.push_back({hub, ring[k], next});
    }
  }

  /// The chord that a corner lies on, if any, with the height of the piece over it.
  [[nodiscard]] Foot support_of(Complex corner, Complex center, const GridCell& piece) const {
    const Complex inside = corner + 0.01 * (center - corner);
    Foot best;
    for (const int c : piece.chords) {
      const Foot foot = foot_on(chords_[c], corner);
      if (foot.distance > chords_[c].slack) continue;
      // Of two chords whose common end is nearest, the one that the piece faces tells its side.
      const Foot view = foot_on(chords_[c], inside);
      const bool is_tie = std::abs(view.distance - best.distance) <= 1e-9 * view.distance;
      if (is_tie ? std::abs(view.height) > std::abs(best.height) : view.distance < best.distance) {
        best = {foot.chord, foot.share, view.distance, view.height};
      }
    }
    return best;
  }

  int add_point(Complex corner, Complex center, const GridCell& piece) {
    const Foot foot = support_of(corner, center, piece);
    const int side = foot.height >= 0 ? 0 : 1;
    const Complex steps = corner / frame_.rounding;
    const PointKey key{std::llround(steps.real()), std::llround(steps.imag()),
                       foot.chord != nullptr ? 2 * foot.chord->curve + side : -1};
    const auto [entry, is_new] = indices_.try_emplace(key, mesh_.points.size());
    if (!is_new) return entry->second;
    mesh_.points.push_back(frame_.to_global(corner));
    Sample& sample = mesh_.samples.emplace_back();
    if (foot.chord == nullptr) {
      unknown_.push_back(entry->second);
    } else if (const auto& samples = scene_->curves[foot.chord->curve].sides[side];
               !samples.empty()) {
      sample = interpolate(samples, foot.chord->index, foot.share);
    }
    return entry->second;
  }

  /// Drops the triangles with a point that has no fields, and the points that are then unused.
  [[nodiscard]] FieldMesh within_domain() const {
    const auto is_outside = [&](int i) {
      return !mesh_.samples[i].has_value() || !mesh_.samples[i].has_gradient();
    };
    FieldMesh kept;
    std::vector<int> renumbered(mesh_.points.size(), -1);
    for (std::array<int, 3> triangle : mesh_.triangles) {
      if (std::ranges::any_of(triangle, is_outside)) continue;
      for (int& i : triangle) {
        if (renumbered[i] < 0) {
          renumbered[i] = static_cast<int>(kept.points.size());
          kept.points.push_back(mesh_.points[i]);
          kept.samples.push_back(mesh_.samples[i]);
        }
        i = renumbered[i];
      }
      kept.triangles.push_back(triangle);
    }
    return kept;
  }

  const Scene* scene_;
  Frame frame_;
  std::vector<Chord> chords_;
  FieldMesh mesh_;
  std::unordered_map<PointKey, int, HashKey> indices_;
  /// The points that are off the curves.
  std::vector<int> unknown_;
};

}  // namespace

FieldMesh make_field_mesh(const Scene& scene, const Evaluate& evaluate) {
  return Builder(scene).build(evaluate);
}

}  // namespace kerf::io
