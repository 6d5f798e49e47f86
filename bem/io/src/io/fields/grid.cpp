#include "io/fields/grid.hpp"

#include <array>
#include <cstdint>
#include <set>
#include <utility>

namespace kerf::io {

namespace {

constexpr std::size_t most_cells = 70'000;
constexpr int most_levels = 24;
/// Cells are split up to this many cells away from a chord that asks for it.
constexpr int widest_reach = 7;

/// In units of the finest possible cell.
using Index = std::pair<std::int64_t, std::int64_t>;

struct Square {
  Index low;
  std::int64_t side;
  std::vector<int> chords = {};
};

class Grid {
 public:
  Grid(double coarsest, const std::vector<Chord>& chords)
      : unit_(coarsest / root_side), chords_(&chords) {}

  void cover(Complex extent) {
    const int n_x = root_index(extent.real()) + 1;
    const int n_y = root_index(extent.imag()) + 1;
    for (int j = 0; j < n_y; ++j) {
      for (int i = 0; i < n_x; ++i) finest_.push_back({{i * root_side, j * root_side}, root_side});
    }
    for (int c = 0; c < std::ssize(*chords_); ++c) {
      const Box box = (*chords_)[c].box();
      const int last_i = std::min(root_index(box.high.real()), n_x - 1);
      const int last_j = std::min(root_index(box.high.imag()), n_y - 1);
      for (int j = root_index(box.low.imag()); j <= last_j; ++j) {
        for (int i = root_index(box.low.real()); i <= last_i; ++i) {
          finest_[j * n_x + i].chords.push_back(c);
        }
      }
    }
  }

  /// Splits some of the finest cells. Returns false if none needs it or there is no room.
  bool refine() {
    // One level may take half of the room that is left, so that tips get their deeper levels too.
    const std::size_t n_cells = done_.size() + finest_.size();
    const std::size_t room = (most_cells - std::min(most_cells, n_cells)) / 2;
    std::set<Index> chosen;
    for (int reach = widest_reach; reach > 0; reach /= 2) {
      chosen = within_reach(reach, room / 3);
      if (!chosen.empty()) break;
    }
    if (chosen.empty()) return false;
    for (Square& square : std::exchange(finest_, {})) {
      if (chosen.contains(square.low)) {
        split(square);
      } else {
        done_.push_back(std::move(square));
      }
    }
    return true;
  }

  std::vector<GridCell> finish() {
    for (Square& square : finest_) done_.push_back(std::move(square));
    for (const Square& square : done_) {
      for (const Index& corner : corners_of(square)) corners_.push_back(corner);
    }
    std::ranges::sort(corners_);
    std::vector<GridCell> cells;
    for (Square& square : done_) {
      GridCell& cell = cells.emplace_back(GridCell{{}, std::move(square.chords)});
      const std::array<Index, 4> corners = corners_of(square);
      for (int k = 0; k < 4; ++k) add_side(corners[k], corners[(k + 1) % 4], cell.corners);
    }
    return cells;
  }

 private:
  static constexpr std::int64_t root_side = std::int64_t{1} << (most_levels + 1);

  static std::array<Index, 4> corners_of(const Square& square) {
    const auto [x, y] = square.low;
    const std::int64_t side = square.side;
    return {{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}}};
  }

  [[nodiscard]] int root_index(double x) const {
    return static_cast<int>(std::max(0.0, x / (unit_ * root_side)));
  }

  [[nodiscard]] Complex position(Index index) const {
    return {unit_ * index.first, unit_ * index.second};
  }

  /// The places near the finest cells that are too coarse, or none if there are more than `most`.
  [[nodiscard]] std::set<Index> within_reach(int reach, std::size_t most) const {
    std::set<Index> places;
    for (const Square& square : finest_) {
      const auto wants_finer = [&](int c) {
        return (*chords_)[c].resolution < unit_ * square.side;
      };
      if (std::ranges::none_of(square.chords, wants_finer)) continue;
      for (int i = -reach; i <= reach; ++i) {
        for (int j = -reach; j <= reach; ++j) {
          if (i * i + j * j > reach * (reach + 1)) continue;
          places.emplace(square.low.first + i * square.side, square.low.second + j * square.side);
        }
      }
      if (places.size() > most) return {};
    }
    return places;
  }

  void split(const Square& square) {
    const std::int64_t side = square.side / 2;
    for (const Index& low : corners_of({square.low, side})) {
      Square& child = finest_.emplace_back(Square{low, side});
      const Box box{position(low), position({low.first + side, low.second + side})};
      for (const int c : square.chords) {
        if ((*chords_)[c].box().overlaps(box)) child.chords.push_back(c);
      }
    }
  }

  /// Adds `from` and the corners between it and `to`.
  void add_side(Index from, Index to, Polyline& points) const {
    const Index middle{(from.first + to.first) / 2, (from.second + to.second) / 2};
    if (!std::ranges::binary_search(corners_, middle)) return points.push_back(position(from));
    add_side(from, middle, points);
    add_side(middle, to, points);
  }

  double unit_;
  const std::vector<Chord>* chords_;
  std::vector<Square> done_;
  std::vector<Square> finest_;
  std::vector<Index> corners_;
};

}  // namespace

std::vector<GridCell> make_grid(Complex extent, double coarsest, const std::vector<Chord>& chords) {
  Grid grid(coarsest, chords);
  grid.cover(extent);
  for (int level = 0; level < most_levels && grid.refine();) ++level;
  return grid.finish();
}

}  // namespace kerf::io
