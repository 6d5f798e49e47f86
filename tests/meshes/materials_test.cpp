#include <array>
#include <random>
#include <sstream>

#include "meshes/text.hpp"
#include "support.hpp"

namespace kerf::meshes {
namespace {

Roles roles_with(const Geometry& geometry, const Names& materials, const Names& cracks = {},
                 const Names& electrodes = {}) {
  return roles_of(geometry, cracks, electrodes, materials);
}

Layout layout_with(const Geometry& geometry, const Names& materials, const Names& cracks = {}) {
  return checked_arrange(geometry, roles_with(geometry, materials, cracks));
}

/// Unit squares in rows from the bottom. Each digit is a cell's physical surface.
Geometry grid_of(const Names& rows, const Names& more_elements = {}) {
  const int width = static_cast<int>(rows[0].size()) + 1;
  Names nodes;
  Names elements = more_elements;
  for (int i = 0; i < width * static_cast<int>(rows.size() + 1); ++i) {
    const int x = i % width;
    const std::size_t y = i / width;
    nodes.push_back(concat(to_text(i + 1), " ", to_text(x), " ", std::to_string(y), " 0"));
    if (x + 1 < width && y < rows.size() && rows[y][x] != ' ') {
      elements.push_back(concat("3 ", rows[y].substr(x, 1), " ", to_text(i + 1), " ",
                                to_text(i + 2), " ", to_text(i + width + 2), " ",
                                to_text(i + width + 1)));
    }
  }
  return mesh_of(nodes, elements);
}

TEST(Materials, AnInclusionAloneLiesInAnExteriorDomain) {
  Geometry geometry;
  geometry.add_circle("grain", {3, 1}, 2);
  const Layout layout = layout_with(geometry, {"grain"});
  EXPECT_EQ(layout.n_regions, 2);
  EXPECT_EQ(layout.materials.at(layout.unbounded_region), background);
  EXPECT_NEAR(area_in(layout, 0), 4 * pi, 1e-13);
  EXPECT_NEAR(interface_length(layout), 4 * pi, 1e-13);
}

TEST(Materials, TheInnermostRegionHoldsAndHolesStayEmpty) {
  Geometry geometry = unit_square();
  geometry.add_circle("core", {0.5, 0.5}, 0.2);
  geometry.add_circle("coat", {0.5, 0.5}, 0.4);
  geometry.add_circle("hole", {0.5, 0.5}, 0.1);
  const Layout layout = layout_with(geometry, {"core", "coat"});
  EXPECT_NEAR(area_in(layout, 0), 0.03 * pi, 1e-14);
  EXPECT_NEAR(area_in(layout, 1), 0.12 * pi, 1e-14);
  EXPECT_NEAR(area_in(layout, background), 1 - 0.16 * pi, 1e-14);
}

TEST(Materials, CurvesOfOneNameMakeRingsAndUnions) {
  Geometry geometry = unit_square();
  geometry.add_circle("a", {0.5, 0.7}, 0.2);
  geometry.add_circle("a", {0.5, 0.7}, 0.1);
  add_box(geometry, "a", {0.1, 0.1}, {0.5, 0.3});
  add_box(geometry, "a", {0.5, 0.1}, {0.9, 0.3});
  const Layout layout = layout_with(geometry, {"a"});
  EXPECT_EQ(layout.n_regions, 4);
  EXPECT_NEAR(area_in(layout, 0), 0.03 * pi + 0.16, 1e-14);
  EXPECT_NEAR(interface_length(layout), 0.6 * pi + 2, 1e-14);
}

TEST(Materials, LayersMayShareTheBoundaryOrStickOut) {
  for (const double margin : {0.0, 1e-12, 0.5}) {
    Geometry geometry = unit_square();
    add_box(geometry, "low", {-margin, -margin}, {1 + margin, 0.25});
    add_box(geometry, "corner", {0.5, 0.25}, {1 + margin, 1 + margin});
    const Layout layout = layout_with(geometry, {"low", "corner"});
    EXPECT_EQ(layout.n_regions, 3);
    EXPECT_NEAR(area_in(layout, 0), 0.25, 1e-11);
    EXPECT_NEAR(area_in(layout, 1), 0.375, 1e-11);
    EXPECT_NEAR(interface_length(layout), 1.75, 1e-11);
    EXPECT_NEAR(length_of(layout, "wall"), 4, 1e-15);
    EXPECT_TRUE(layout.warnings.empty());
  }
}

TEST(Materials, ARegionMayShareAnArcOfTheBoundary) {
  Geometry geometry;
  geometry.add_circle("rim", {0, 0}, 1);
  geometry.add_arc("sector", {0, 0}, 1, 30, 150);
  geometry.add_polyline("sector", {{std::sqrt(0.75), 0.5}, {0, 0}, {-std::sqrt(0.75), 0.5}});
  const Layout layout = layout_with(geometry, {"sector"});
  EXPECT_NEAR(area_in(layout, 0), pi / 3, 1e-14);
  EXPECT_NEAR(interface_length(layout), 2, 1e-14);
}

TEST(Materials, ARegionMayCoverOrBeTheBody) {
  for (const double margin : {0.0, 1.0}) {
    Geometry geometry = unit_square();
    add_box(geometry, "all", {-margin, -margin}, {1 + margin, 1 + margin});
    const Layout layout = layout_with(geometry, {"all"});
    EXPECT_EQ(layout.materials, std::vector<int>{0});
    EXPECT_EQ(layout.edges.size(), 4U);
  }
  Geometry layers;
  add_box(layers, "a", {0, 0}, {1, 1});
  add_box(layers, "b", {1, 0}, {3, 1});
  Roles roles = roles_with(layers, {"a", "b"});
  roles.exterior = false;
  const Layout layout = checked_arrange(layers, roles);
  EXPECT_EQ(area_of(layout), 3);
  EXPECT_EQ(area_in(layout, 1), 2);
  EXPECT_EQ(interface_length(layout), 1);
}

TEST(Materials, SelectorsLeaveInterfacesAlone) {
  Geometry geometry = unit_square();
  add_box(geometry, "low", {0, 0}, {1, 0.5});
  Roles roles = roles_with(geometry, {"low"});
  roles.selectors = {{"below", [](Point at, Vector /*normal*/) { return at.y < 0.6; }}};
  EXPECT_EQ(length_of(checked_arrange(geometry, roles), "below"), 2);
}

TEST(Materials, AnElectrodeMayLieOnAnInterface) {
  Geometry geometry = unit_square();
  add_box(geometry, "substrate", {0, 0}, {1, 0.25});
  geometry.add_polyline("strip", {{0.25, 0.25}, {0.5, 0.25}});
  const Layout layout =
      checked_arrange(geometry, roles_with(geometry, {"substrate"}, {}, {"strip"}));
  EXPECT_EQ(interface_length(layout), 0.75);
  EXPECT_EQ(length_of(layout, "strip"), 0.25);
  EXPECT_EQ(area_in(layout, 0), 0.25);
}

TEST(Materials, CracksLieInRegionsAndCrossInterfaces) {
  Geometry geometry = unit_square();
  geometry.add_circle("grain", {0.5, 0.5}, 0.25);
  geometry.add_polyline("flaw", {{-1, 0.45}, {0.5, 0.45}});
  geometry.add_polyline("flaw", {{0.45, 0.6}, {0.55, 0.6}});
  const Layout layout = layout_with(geometry, {"grain"}, {"flaw"});
  EXPECT_EQ(layout.n_regions, 2);
  EXPECT_EQ(tips_of(layout).size(), 3U);
  double within = 0;
  for (const Edge& edge : layout.edges) {
    within += edge.is_crack && layout.materials[edge.left] == 0 ? edge.segment.length() : 0;
  }
  EXPECT_NEAR(within, 0.1 + std::sqrt(0.06), 1e-14);
}

TEST(Materials, FaultsAreRefusedWithTheirPlace) {
  const auto refuses = [](const std::vector<Point>& points, bool is_closed, const Names& materials,
                          const Names& cracks, const Names& phrases) {
    Geometry geometry = unit_square();
    add_box(geometry, "a", {0.25, 0.25}, {0.75, 0.75});
    const std::string name = cracks.empty() ? materials.back() : "b";
    is_closed ? geometry.add_polygon(name, points) : geometry.add_polyline(name, points);
    return is_refused([&] { layout_with(geometry, materials, cracks); }, phrases);
  };
  const Names both{"a", "b"};
  const std::vector<Point> across{{0.5, 0.5}, {0.9, 0.5}, {0.9, 0.6}};
  EXPECT_TRUE(refuses({{0.3, 0.25}, {0.5, 0.25}}, false, {"a"}, {"b"}, {"along", "(0.4, 0.25)"}));
  EXPECT_TRUE(refuses({{0.5, 0.1}, {0.5, 0.25}}, false, {"a"}, {"b"}, {"tip", "(0.5, 0.25)"}));
  EXPECT_TRUE(refuses({{0.5, 0.5}, {0.75, 0.75}}, false, {"a"}, {"b"}, {"tip", "(0.75, 0.75)"}));
  EXPECT_TRUE(refuses(across, true, both, {}, {"overlaps region", " at ("}));
  EXPECT_TRUE(refuses(across, true, {"a"}, {}, {"overlaps another curve"}));
  EXPECT_TRUE(refuses({{2, 0}, {3, 0}, {3, 1}}, true, both, {}, {"\"b\", at (3, 1)", "outside"}));
  EXPECT_TRUE(refuses({{0, 0.1}, {1, 0.1}}, false, both, {}, {"not closed", ", 0.1)"}));
  EXPECT_TRUE(refuses({{0, 0}, {0.2, 0.2}, {0.2, 0}, {0, 0.2}}, true, both, {}, {"(0.1, 0.1)"}));
  EXPECT_TRUE(refuses({{0.25, 0.25}, {0.75, 0.25}, {0.75, 0.75}, {0.25, 0.75}}, true, both, {},
                      {"the same part"}));
  EXPECT_TRUE(is_refused([] { check_material(unit_square(), "wal"); }, {"mean \"wall\""}, "wal"));
  EXPECT_TRUE(is_refused([] { check_material(grid_of({"12"}), "7"); }, {"cells: 1, 2."}));
}

TEST(Materials, GroupsOfCellsCountOnlyIfNamed) {
  const Geometry geometry = grid_of({"1112", "1312", "11 2"});
  EXPECT_EQ(checked_layout(geometry).n_regions, 1);
  const Layout layout = layout_with(geometry, {"3", "2"});
  EXPECT_EQ(area_in(layout, 0), 1);
  EXPECT_EQ(area_in(layout, 1), 3);
  EXPECT_EQ(area_in(layout, background), 7);
  EXPECT_EQ(interface_length(layout), 6);
}

TEST(Materials, ACellMayBeWrittenOnceForEachGroup) {
  const Layout layout = layout_with(grid_of({"111"}, {"3 2 2 3 7 6"}), {"1", "2"});
  EXPECT_EQ(area_in(layout, 0), 2);
  EXPECT_EQ(area_in(layout, 1), 1);
}

TEST(Materials, CellsMayBeAnInclusionInAnExteriorDomain) {
  const Geometry geometry = grid_of({"12"});
  Roles roles = roles_with(geometry, {"1", "2"});
  roles.exterior = true;
  EXPECT_EQ(interface_length(checked_arrange(geometry, roles)), 7);
  roles.materials = {"1"};
  EXPECT_TRUE(is_refused(geometry, roles, {"outside the domain"}, "1"));
}

TEST(Materials, ASlitMayLieInAGroupOfCellsButNotBetweenTwo) {
  EXPECT_EQ(layout_with(read_mesh(sample("slit-plate.msh")), {"plate"}).materials,
            std::vector<int>{0});
  const Geometry parted =
      mesh_of({"1 0 0 0", "2 1 0 0", "3 1 1 0", "4 0 1 0", "5 0 0 0"}, {"2 1 1 2 3", "2 2 5 3 4"});
  EXPECT_TRUE(is_refused([&] { layout_with(parted, {"2"}); }, {"\"slit\" runs along"}));
}

TEST(Materials, MeshLinesMayEncloseALayer) {
  const Names nodes{"1 0 0 0", "2 1 0 0", "3 3 0 0", "4 3 1 0", "5 1 1 0", "6 0 1 0"};
  Names elements{"1 7 1 2", "1 7 2 5", "1 7 5 6", "1 7 6 1", "1 8 2 3", "1 8 3 4", "1 8 4 5"};
  for (const bool has_cells : {false, true}) {
    if (has_cells) {
      elements.insert(elements.end(), {"3 1 1 2 5 6", "3 1 2 3 4 5"});
    }
    const Layout layout = layout_with(mesh_of(nodes, elements), {"7"});
    EXPECT_EQ(area_of(layout), 3);
    EXPECT_EQ(area_in(layout, 0), 1);
    EXPECT_EQ(interface_length(layout), 1);
  }
}

TEST(Materials, InterfacesAreSmoothedWithTheBoundary) {
  // Two rings of 24 facets: a fan of triangles, and quadrilaterals round it in two halves.
  constexpr int n = 24;
  Names nodes{"100 0 0 0"};
  Names elements;
  for (int i = 0; i < n; ++i) {
    for (const int ring : {0, 1}) {
      const Complex z = std::polar(1.0 + ring, 2 * pi * i / n);
      std::ostringstream node;
      node.precision(17);
      node << i + ring * n << ' ' << z.real() << ' ' << z.imag() << " 0";
      nodes.push_back(node.str());
    }
    const std::string side = concat(to_text((i + 1) % n), " ", to_text(i));
    elements.push_back(concat("2 1 100 ", side));
    elements.push_back(concat(i < n / 2 ? "3 2 " : "3 3 ", side, " ", to_text(i + n), " ",
                              to_text((i + 1) % n + n)));
  }
  Geometry geometry = mesh_of(nodes, elements);
  geometry.set_corner_angle(20);
  const Layout layout = layout_with(geometry, {"1", "2"});
  EXPECT_NEAR(area_in(layout, 0), pi, 1e-12);
  EXPECT_NEAR(area_in(layout, 1), 1.5 * pi, 1e-12);
}

TEST(Materials, RandomGridsKeepTheAreaOfEachGroup) {
  std::mt19937 random(5);
  for (int trial = 0; trial < 40; ++trial) {
    Names rows(5, "123111");
    std::array<int, 3> counts{1, 1, 1};
    for (std::size_t i = 3; i < 30; ++i) {
      const auto group = random() % 3;
      rows[i / 6][i % 6] = static_cast<char>('1' + group);
      ++counts.at(group);
    }
    const Layout layout = layout_with(grid_of(rows), {"1", "2"});
    EXPECT_EQ(area_in(layout, 0), counts[0]);
    EXPECT_EQ(area_in(layout, 1), counts[1]);
    EXPECT_EQ(area_in(layout, background), counts[2]);
  }
}

TEST(Materials, RandomDiscsAreCutAtTheBoundary) {
  std::mt19937 random(6);
  std::uniform_real_distribution<double> uniform(-0.9, 0.9);
  for (int trial = 0; trial < 40; ++trial) {
    const double radius = 0.15 + uniform(random) / 10;
    const double depth = uniform(random);
    Geometry geometry = unit_square();
    geometry.add_circle("disc", {0.5, -depth * radius}, radius);
    geometry.add_polyline("flaw", {{0.5 + uniform(random) / 100, -1}, {0.5, 0.7}});
    const double cap = std::acos(depth) - depth * std::sqrt(1 - depth * depth);
    EXPECT_NEAR(area_in(layout_with(geometry, {"disc"}, {"flaw"}), 0), radius * radius * cap,
                1e-14);
  }
}

}  // namespace
}  // namespace kerf::meshes
