#include "meshes/text.hpp"
#include "meshes/text/encoding.hpp"
#include "support.hpp"

namespace kerf::meshes {
namespace {

using namespace std::string_literals;

Names square_nodes(const Names& more = {}) {
  Names nodes{"1 0 0 0", "2 1 0 0", "3 1 1 0", "4 0 1 0"};
  nodes.insert(nodes.end(), more.begin(), more.end());
  return nodes;
}

TEST(Gmsh, EveryVersionGivesTheSamePlate) {
  for (const char* name : {"v1", "v22", "v22-binary", "v22-parametric", "v40", "v41",
                           "v41-parametric-binary", "v41-partitioned-binary"}) {
    SCOPED_TRACE(name);
    const Geometry geometry = read_mesh(sample(concat("holed-plate/", name, ".msh")));
    const Layout layout = checked_layout(geometry);
    EXPECT_EQ(layout.groups,
              (name == "v1"s ? Names{"1", "2", "7"} : Names{"long sides", "hole", "7"}));
    EXPECT_EQ(layout.edges.size(), 12U);
    EXPECT_NEAR(area_of(layout), 8 - std::sqrt(0.5), 1e-14);
    EXPECT_EQ(length_of(layout, layout.groups[find_group(geometry, "1")]), 8);
    EXPECT_EQ(length_of(layout, "7"), 6);
  }
}

TEST(Gmsh, CurvedElementsStayCurved) {
  // Eight parabolas, each with the area 2/3 chord times height.
  const double bulges = 8 * (2.0 / 3) * std::sin(pi / 8) * (1 - std::cos(pi / 8)) / 2;
  EXPECT_NEAR(inspect_mesh(sample("holed-plate/order2.msh")).area, 8 - std::sqrt(0.5) - bulges,
              1e-12);
  // Their joints are smooth, so what is solved is the circle through their nodes.
  const Layout quadratic = checked_layout(read_mesh(sample("holed-plate/order2.msh")));
  EXPECT_EQ(quadratic.edges.size(), 8U);
  EXPECT_NEAR(area_of(quadratic), 8 - pi / 4, 1e-13);
  const Layout quartic =
      checked_layout(read_mesh(sample("holed-plate/order4-incomplete-quadrilaterals.msh")));
  EXPECT_NEAR(area_of(quartic), 8 - pi / 4, 1e-5);
}

TEST(Gmsh, QuarterPointElementsAreStraightOrNearlySo) {
  const Layout exact =
      checked_layout(mesh_of({"1 0 0 0", "2 4 4 0", "3 1 1 0"}, {"8 1 1 2 3"}), {"1"});
  EXPECT_TRUE(exact.edges.at(0).segment.is_straight());
  const Layout rounded =
      checked_layout(mesh_of({"1 0 0 0", "2 4 4 0", "3 1 1.000001 0"}, {"8 1 1 2 3"}), {"1"});
  ASSERT_EQ(rounded.edges.size(), 1U);
  EXPECT_NEAR(std::arg(rounded.edges[0].segment.derivative(-1)), pi / 4, 1e-6);
}

TEST(Gmsh, AnEmbeddedLineCountsOnlyIfNamed) {
  const Geometry geometry = read_mesh(sample("edge-cracked-plate.msh"));
  EXPECT_EQ(checked_layout(geometry).edges.size(), 4U);
  const Layout cracked = checked_layout(geometry, {"flaw"});
  EXPECT_EQ(cracked.edges.size(), 6U);
  EXPECT_EQ(tips_of(cracked), std::vector<Complex>{0.5});
  EXPECT_TRUE(cracked.warnings.empty());
  EXPECT_TRUE(is_refused(geometry, {.cracks = {}, .electrodes = {}, .named = {4}, .selectors = {}},
                         {"loose end at (0.5, 0)"}, "flaw"));
  EXPECT_TRUE(is_refused(geometry, roles_of(geometry, {"top"}), {"part of the boundary"}, "top"));
  EXPECT_TRUE(is_refused([&] { (void)find_group(geometry, "plate"); },
                         {"edge-cracked-plate.msh", "group of cells"}));
}

TEST(Gmsh, ASlitIsOneCrackByItself) {
  const Layout layout = checked_layout(read_mesh(sample("slit-plate.msh")));
  EXPECT_EQ(layout.edges.size(), 6U);
  EXPECT_EQ(tips_of(layout), std::vector<Complex>{0.5});
  EXPECT_EQ(length_of(layout, "flaw"), 0.5);
  EXPECT_TRUE(layout.warnings.empty());
}

TEST(Gmsh, ASlitTakesTheGroupsOfBothFacesOrOneOfItsOwn) {
  const Names nodes = square_nodes({"5 0.5 0.5 0", "6 0 0 0"});
  Names elements{"2 0 1 2 5", "2 0 2 5 3", "2 0 3 4 5", "2 0 4 6 5"};
  EXPECT_NEAR(length_of(checked_layout(mesh_of(nodes, elements)), "slit"), std::sqrt(0.5), 1e-15);
  elements.insert(elements.end(), {"1 8 1 5", "1 9 6 5"});
  const Layout layout = checked_layout(mesh_of(nodes, elements));
  EXPECT_EQ(layout.groups, (Names{"8", "9"}));
  for (const Edge& edge : layout.edges) {
    EXPECT_EQ(edge.groups.size(), edge.is_crack ? 2U : 0U);
  }
}

TEST(Gmsh, UnmatchedNodesAndStrayLinesAreReported) {
  const Layout unmatched =
      checked_layout(mesh_of(square_nodes({"5 0.5 0.5 0", "6 0 0 0", "7 0.25 0.25 0"}),
                             {"2 0 1 2 5", "2 0 2 3 5", "2 0 3 4 5", "2 0 4 7 5", "2 0 4 6 7"}));
  EXPECT_TRUE(mentions(unmatched.warnings.at(0), {"without matching nodes"}));
  const Layout stray = checked_layout(mesh_of(square_nodes(), {"2 0 1 2 3", "1 5 3 4"}));
  EXPECT_TRUE(mentions(stray.warnings.at(0), {"not among the cells", "(0.5, 1)"}));
}

TEST(Gmsh, CellsAreBondedAtAHangingNode) {
  const Geometry geometry =
      mesh_of(square_nodes({"5 0.5 0.500001 0"}), {"2 1 1 2 3", "2 1 1 5 4", "2 2 5 3 4"});
  const Layout layout = checked_layout(geometry);
  EXPECT_EQ(layout.edges.size(), 4U);
  EXPECT_TRUE(mentions(layout.warnings.at(0), {"hanging nodes"}));
  EXPECT_EQ(checked_arrange(geometry, roles_of(geometry, {}, {}, {"1"})).n_regions, 2);
}

TEST(Gmsh, UntidyMeshesGiveTheSquare) {
  const std::vector<Geometry> squares{
      // Doubled and reversed cells; a quadrilateral with a repeated node.
      mesh_of(square_nodes(), {"2 1 1 2 3", "2 2 3 2 1", "3 1 1 4 3 3"}),
      // Sparse numbers and an unused node off the plane.
      mesh_of({"90000000000 0 0 0", "7 1 0 0", "500 1 1 0", "0 0 1 0", "3 5 5 5"},
              {"3 1 90000000000 7 500 0"}),
      // Lines alone: doubled, reversed, of no length, and with coincident nodes.
      mesh_of(square_nodes({"5 0 0 0"}),
              {"1 1 1 2", "1 2 2 1", "1 1 3 2", "1 1 3 4", "1 1 5 4", "1 1 5 1"}),
      mesh_of({"1 0 7 0", "2 1 7 0", "3 1 7 1", "4 0 7 1"}, {"3 1 1 2 3 4"}),
      mesh_of({"1 7 0 0", "2 7 +1.0D+00 0", "3 7 1 1", "4 7 0 1"}, {"3 1 1 2 3 4"})};
  for (const Geometry& square : squares) {
    const Layout layout = checked_layout(square);
    EXPECT_EQ(layout.edges.size(), 4U);
    EXPECT_EQ(area_of(layout), 1);
  }
}

TEST(Gmsh, TextMayBeSavedInAnyWay) {
  const std::string clean = read_bytes(sample("holed-plate/v41.msh"));
  std::string utf16 = "\xFF\xFE";
  for (const char letter : clean) {
    utf16 += {letter, '\0'};
  }
  const Layout expected = checked_layout(read_bytes_as_mesh(clean));
  for (const std::string& text :
       {utf16, concat("\xEF\xBB\xBF", clean), replaced(clean, "\n", " \r\n\r\n"),
        replaced(clean, "\n", "\r"), replaced(clean, "Nodes", "NODES"),
        concat("Exported\n$Comments\n$Nodes\n$EndComments\n", clean)}) {
    const Layout layout = checked_layout(read_bytes_as_mesh(text));
    EXPECT_EQ(layout.vertices, expected.vertices);
    EXPECT_EQ(layout.groups, expected.groups);
  }
}

TEST(Gmsh, BinaryDataMayBeBigEndian) {
  const auto integers = [](std::initializer_list<char> values) {
    std::string bytes;
    for (const char value : values) {
      bytes += {0, 0, 0, value};
    }
    return bytes;
  };
  const std::string zero(8, '\0');
  const std::string two = "\x40\0\0\0\0\0\0\0"s;
  const Geometry geometry = read_bytes_as_mesh(concat(
      "$MeshFormat\n2.2 1 8\n", integers({1}), "\n$EndMeshFormat\n$Nodes\n3\n", integers({1}), zero,
      zero, zero, integers({2}), two, zero, zero, integers({3}), zero, two, zero,
      "\n$EndNodes\n$Elements\n1\n", integers({2, 1, 0, 1, 1, 2, 3}), "\n$EndElements\n"));
  EXPECT_EQ(area_of(checked_layout(geometry)), 2);
}

TEST(Gmsh, BrokenFilesAreExplained) {
  const std::string good = msh(square_nodes(), {"3 1 1 2 3 4"});
  const std::vector<std::pair<std::string, Names>> cases{
      {"", {"empty"}},
      {"Point(1) = {0, 0, 0};", {"Gmsh script", ".geo"}},
      {replaced(good, "2.2", "3"), {":2:", "version 3"}},
      {replaced(good, "Nodes\n4", "Nodes\n4000000000000"), {":5:", "count is wrong"}},
      {replaced(good, "Nodes\n4", "Nodes\n5"), {":10:", "found \"$EndNodes\""}},
      {replaced(good, "Nodes\n4", "Nodes\n3"), {":9:", "expected $EndNodes"}},
      {replaced(good, "3 1 1 0", "3 1,5 1 0"), {":8:", "comma"}},
      {replaced(good, "3 1 1 0", "3 nan 1 0"), {":8:", "finite"}},
      {replaced(good, "3 1 1 0", "2 1 1 0"), {"two nodes", "number 2"}},
      {replaced(good, "3 1 1 0", "3 1 1 1"), {"3D"}},
      {msh(square_nodes(), {"2 1 1 2 9"}), {":13:", "node 9"}},
      {msh(square_nodes(), {"4 1 1 2 3 4"}), {"3D"}},
      {msh(square_nodes(), {"34 1 1 2 3 4"}), {"element type 34"}},
      {msh(square_nodes(), {"15 1 1"}), {"no lines"}},
      {msh(square_nodes({"5 0.2 0.2 0", "6 0.8 0.2 0", "7 0.5 0.8 0"}),
           {"3 1 1 2 3 4", "2 1 5 6 7"}),
       {"cells overlap"}},
      {msh(square_nodes({"5 0.2 0.2 0", "6 2 0.2 0", "7 0.5 0.8 0"}), {"3 1 1 2 3 4", "2 1 5 6 7"}),
       {"cells overlap"}},
      {msh(square_nodes({"5 0.5 -1 0"}), {"2 1 1 2 3", "2 1 1 2 4", "2 1 1 2 5"}),
       {"three share"}}};
  for (const auto& [text, phrases] : cases) {
    EXPECT_TRUE(is_text_refused(text, phrases));
  }
  EXPECT_TRUE(is_refused(mesh_of(square_nodes(), {"1 1 1 2", "1 1 2 3"}), {},
                         {"loose end at (0, 0)", "physical"}, "1"));
}

TEST(Gmsh, ATruncatedFileIsNeverAccepted) {
  for (const char* name : {"v1", "v22", "v22-binary", "v41", "v41-parametric-binary"}) {
    const std::string bytes = read_bytes(sample(concat("holed-plate/", name, ".msh")));
    for (std::size_t size = 0; size + 1 < bytes.size(); size += 23) {
      ASSERT_TRUE(is_refused([&] { read_bytes_as_mesh(bytes.substr(0, size)); }, {".msh"}))
          << name << " cut at " << size;
    }
  }
}

}  // namespace
}  // namespace kerf::meshes
