#include <algorithm>
#include <random>

#include "support.hpp"

namespace kerf::meshes {
namespace {

/// An interior domain in which these groups have conditions.
Layout bonded(const Geometry& geometry, const Names& materials, const Names& named = {},
              const std::vector<Selector>& selectors = {}) {
  Roles roles = roles_of(geometry, {}, named, materials);
  roles.exterior = false;
  roles.selectors = selectors;
  return checked_arrange(geometry, roles);
}

Geometry two_boxes() {
  Geometry geometry;
  add_box(geometry, "a", {0, 0}, {1, 1});
  add_box(geometry, "b", {1, 0}, {3, 1});
  return geometry;
}

const std::vector<Names> choices{{"a"}, {"b"}, {"a", "b"}};

TEST(Bonds, EitherOrBothMayBeRegionsAndHaveConditions) {
  for (const Names& materials : choices) {
    for (const Names& named : {Names{}, Names{"a"}, Names{"b"}, Names{"a", "b"}}) {
      const Layout layout = bonded(two_boxes(), materials, named);
      EXPECT_EQ(area_of(layout), 3);
      EXPECT_EQ(interface_length(layout), 1);
      EXPECT_EQ(length_of(layout, "a"), 3);
      EXPECT_EQ(length_of(layout, "b"), 5);
    }
  }
}

TEST(Bonds, HolesStayHolesInEitherPartAndOnTheBond) {
  const Selector left{"left", [](Point at, Vector /*normal*/) { return at.x < 1e-9; }};
  for (const Names& materials : choices) {
    for (const std::vector<double>& centers :
         {std::vector{0.5}, {2.0}, {0.5, 2.0}, {1.0}, {1.0, 2.0}}) {
      Geometry geometry = two_boxes();
      for (const double x : centers) {
        geometry.add_circle("hole", {x, 0.5}, 0.25);
      }
      // Only a condition on their rim tells two regions from the sticking-out halves of a disc.
      const bool is_ambiguous = centers[0] == 1 && materials.size() == 2;
      const Layout layout = bonded(geometry, materials, {},
                                   is_ambiguous ? std::vector{left} : std::vector<Selector>{});
      EXPECT_NEAR(area_of(layout), 3 - static_cast<double>(centers.size()) * pi / 16, 1e-14);
      EXPECT_NEAR(interface_length(layout), centers[0] == 1 ? 0.5 : 1, 1e-14);
    }
  }
}

TEST(Bonds, ArcsMayBeShared) {
  Geometry geometry;
  geometry.add_circle("core", {0, 0}, 1);
  geometry.add_arc("cap", {0, 0}, 1, 20, 200);
  geometry.add_arc("cap", {0, 0}, 2, 200, 20);
  for (const double side : {1, -1}) {
    const Complex spoke = side * std::polar(1.0, pi / 9);
    geometry.add_polyline("cap", {to_point(spoke), to_point(2.0 * spoke)});
  }
  for (const char* region : {"core", "cap"}) {
    for (const Names& named : {Names{}, Names{"core", "cap"}}) {
      const Layout layout = bonded(geometry, {region}, named);
      EXPECT_NEAR(area_of(layout), 2.5 * pi, 1e-13);
      EXPECT_NEAR(interface_length(layout), pi, 1e-13);
    }
  }
}

TEST(Bonds, ARegionMayFillPartOfAHole) {
  Geometry geometry = unit_square();
  add_box(geometry, "hole", {0.25, 0.25}, {0.75, 0.75});
  add_box(geometry, "plug", {0.25, 0.25}, {0.5, 0.75});
  const Layout layout = bonded(geometry, {"plug"});
  EXPECT_EQ(area_of(layout), 0.875);
  EXPECT_EQ(area_in(layout, 0), 0.125);
}

TEST(Bonds, ARegionWithAConditionMayShareSidesFromInside) {
  Geometry geometry = unit_square();
  add_box(geometry, "corner", {0, 0}, {0.5, 0.25});
  const Layout layout = bonded(geometry, {"corner"}, {"corner"});
  EXPECT_EQ(area_of(layout), 1);
  EXPECT_EQ(length_of(layout, "corner"), 0.75);
  EXPECT_EQ(interface_length(layout), 0.75);
}

TEST(Bonds, ARegionThatOverlapsTheBodyIsStillCut) {
  Geometry geometry;
  geometry.add_polygon("wall", {{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}});
  add_box(geometry, "top", {0, 1}, {2, 2});
  const Layout layout = bonded(geometry, {"top"});
  EXPECT_EQ(area_of(layout), 3);
  EXPECT_EQ(area_in(layout, 0), 1);
}

TEST(Bonds, RefusalsGiveTheCauseAndTheRemedy) {
  EXPECT_TRUE(is_refused([] { bonded(two_boxes(), {}); }, {"(1, 0.5)", "share a side", "region"}));
  Geometry geometry = unit_square();
  add_box(geometry, "b", {1, 1}, {2, 2});
  EXPECT_TRUE(is_refused([&] { bonded(geometry, {"b"}); }, {"outside", "share a side"}, "b"));
}

TEST(Bonds, ARegionThatMissesTheSideIsNoSecondBody) {
  const Selector right{"right", [](Point at, Vector /*normal*/) { return at.x > 1.5; }};
  for (const double miss : {-1e-6, 1e-6}) {
    Geometry geometry = unit_square();
    add_box(geometry, "b", {1 + miss, 0}, {2, 1});
    EXPECT_TRUE(is_refused([&] { bonded(geometry, {"b"}, {}, {right}); },
                           {miss > 0 ? "share a side" : "selects no boundary edge"}));
  }
}

TEST(Bonds, RandomBrickWallsKeepTheAreaOfEachBrick) {
  std::mt19937 random(8);
  for (int trial = 0; trial < 200; ++trial) {
    Geometry geometry;
    Names materials;
    Names named;
    std::vector<double> areas;
    const int n_rows = 2 + trial % 3;
    for (int row = 0; row < n_rows; ++row) {
      bool follows_region = true;
      for (int from = 0; from < 6;) {
        const int to = std::min(6, from + 1 + static_cast<int>(random() % 3));
        const std::string name = std::to_string(10 * row + from);
        const Complex low(from, row);
        std::vector<Point> corners{to_point(low), to_point(Complex(to, row)),
                                   to_point(Complex(to, row + 1)), to_point(low + Complex(0, 1))};
        if (random() % 2 == 0) {
          std::reverse(corners.begin(), corners.end());
        }
        geometry.add_polygon(name, corners);
        // No two bricks of the background share a side.
        follows_region = row % 2 == 1 || !follows_region || random() % 2 == 0;
        if (follows_region) {
          materials.push_back(name);
          areas.push_back(to - from);
        }
        if ((row == 0 || from == 0) && random() % 3 == 0) {
          named.push_back(name);
        }
        from = to;
      }
    }
    const Layout layout = bonded(geometry, materials, named);
    EXPECT_EQ(area_of(layout), 6 * n_rows) << "trial " << trial;
    for (int material = 0; material < static_cast<int>(areas.size()); ++material) {
      EXPECT_EQ(area_in(layout, material), areas[material]) << "trial " << trial;
    }
  }
}

}  // namespace
}  // namespace kerf::meshes
