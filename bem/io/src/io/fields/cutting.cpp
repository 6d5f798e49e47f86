#include "io/fields/cutting.hpp"

#include <array>
#include <utility>

namespace kerf::io {

namespace {

Complex direction(Complex from, Complex to) {
  return (to - from) / std::sqrt(std::norm(to - from));
}

/// The length of the chord that lies in the polygon, once that is widened by `margin`. It is
/// negative if they are apart.
double length_within(const Chord& chord, const Polyline& polygon, double margin) {
  double from = 0;
  double to = 1;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Complex along = direction(polygon[k], polygon[(k + 1) % polygon.size()]);
    const double first = cross(along, chord.start - polygon[k]) + margin;
    const double last = cross(along, chord.end - polygon[k]) + margin;
    if (first < 0 && last < 0) return -1;
    if (first < 0) from = std::max(from, first / (first - last));
    if (last < 0) to = std::min(to, first / (first - last));
  }
  return (to - from) * std::sqrt(std::norm(chord.end - chord.start));
}

/// The parts of a polygon on the left and the right of a chord's line. Either is empty if the line
/// passes the polygon by.
std::array<Polyline, 2> halves_of(const Polyline& polygon, const Chord& chord, double rounding) {
  const Complex along = direction(chord.start, chord.end);
  const auto height = [&](Complex z) {
    const double h = cross(along, z - chord.start);
    // Far from a short chord, its line is less certain.
    const double lever = std::sqrt(std::norm(z - chord.start) / std::norm(chord.end - chord.start));
    return std::abs(h) <= rounding * (1 + std::min(lever, 100.0)) ? 0 : h;
  };
  std::array<Polyline, 2> halves;
  std::array<bool, 2> is_reached{};
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Complex a = polygon[k];
    const Complex b = polygon[(k + 1) % polygon.size()];
    const double h = height(a);
    if (h >= 0) halves[0].push_back(a);
    if (h <= 0) halves[1].push_back(a);
    if (h != 0) is_reached[h > 0 ? 0 : 1] = true;
    if (const double next = height(b); h * next < 0) {
      for (Polyline& half : halves) half.push_back(a + h / (h - next) * (b - a));
    }
  }
  for (const int side : {0, 1}) {
    if (!is_reached[side]) halves[side].clear();
  }
  return halves;
}

/// Makes a corner of the point if it lies on a side of the polygon.
void add_corner(Polyline& polygon, Complex point, double rounding) {
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Complex next = polygon[(k + 1) % polygon.size()];
    const Complex along = direction(polygon[k], next);
    if (std::abs(cross(along, point - polygon[k])) <= 8 * rounding &&
        dot(along, point - polygon[k]) > 2 * rounding && dot(along, next - point) > 2 * rounding) {
      polygon.insert(polygon.begin() + static_cast<std::ptrdiff_t>(k) + 1, point);
      return;
    }
  }
}

}  // namespace

void cut_cell(const GridCell& cell, const std::vector<Chord>& chords, double rounding,
              const std::function<void(const GridCell&)>& take) {
  GridCell piece{cell.corners, {}};
  const Box box = box_around(piece.corners);
  for (const int c : cell.chords) {
    const Chord& chord = chords[c];
    if (chord.box().overlaps(box) && length_within(chord, piece.corners, chord.slack) >= 0) {
      piece.chords.push_back(c);
    }
  }
  // Starting with the middle chord halves the work on a curve of many.
  const std::size_t n = piece.chords.size();
  for (std::size_t k = 0; k < n; ++k) {
    const Chord& chord = chords[piece.chords[(k + n / 2) % n]];
    if (length_within(chord, piece.corners, 0) <= rounding) continue;
    std::array<Polyline, 2> halves = halves_of(piece.corners, chord, rounding);
    if (halves[0].empty() || halves[1].empty()) continue;
    for (Polyline& half : halves) cut_cell({std::move(half), piece.chords}, chords, rounding, take);
    return;
  }
  for (const int c : piece.chords) {
    add_corner(piece.corners, chords[c].start, rounding);
    add_corner(piece.corners, chords[c].end, rounding);
  }
  take(piece);
}

}  // namespace kerf::io
