// The shape of the JSON and of the table, and the examples.

#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "workspace.hpp"

namespace kerf::command {
namespace {

using nlohmann::json;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;
using ::testing::UnorderedElementsAreArray;

using Result = Workspace;
using Example = Workspace;

/// KI of the edge-cracked unit square under unit tension.
constexpr double edge_crack_k = 3.7709195202762746;

const std::string hole = "[[curve]]\nname = \"hole\"\ncircle = { center = [0, 5], radius = 1 }\n";
const std::string kirsch = elastic_material + hole + "[remote]\nstress = { yy = 1 }\n";

void expect_fields(const json& object, const std::vector<std::string>& expected) {
  std::vector<std::string> fields;
  for (const auto& item : object.items()) fields.push_back(item.key());
  EXPECT_THAT(fields, UnorderedElementsAreArray(expected));
}

TEST_F(Result, ElasticFields) {
  const json all = result(griffith_crack + "pressure = 1\n" + hole + "[remote]\n" +
                          "[output]\nprobes = [[3, 3]]\n");
  expect_fields(all, {"format", "converged", "error_estimate", "unknowns", "method", "tips",
                      "probes", "boundaries", "cracks", "warnings", "contact"});
  EXPECT_EQ(all.at("contact"), json::array());
  EXPECT_EQ(all.at("format"), 1);
  EXPECT_EQ(all.at("converged"), true);
  EXPECT_GT(all.at("unknowns").get<int>(), 0);
  EXPECT_EQ(all.at("warnings"), json::array());
  expect_fields(all.at("tips").at(0),
                {"crack", "position", "KI", "KII", "T", "kink_angle", "energy_release_rate"});
  expect_fields(all.at("probes").at(0), {"position", "displacement", "stress", "error_estimate"});
  expect_fields(all.at("boundaries").at("hole"), {"length", "force", "peak_hoop_stress"});
  expect_fields(all.at("boundaries").at("hole").at("peak_hoop_stress"),
                {"value", "position", "error_estimate"});
  expect_fields(all.at("cracks").at(0), {"name", "length", "points"});
  expect_fields(all.at("cracks").at(0).at("points").at(0), {"position", "opening", "sliding"});
}

TEST_F(Result, PotentialFields) {
  const json all = result(disc + R"([[curve]]
name = "flaw"
points = [[2, 0], [3, 0]]
[crack.flaw]
[remote]
gradient = [0, 1]
[output]
probes = [[3, 3]]
)");
  expect_fields(all, {"format", "converged", "error_estimate", "unknowns", "method", "tips",
                      "probes", "boundaries", "cracks", "warnings", "remote"});
  expect_fields(all.at("remote"), {"constant"});
  expect_fields(all.at("tips").at(0), {"crack", "position", "KIII", "energy_release_rate"});
  expect_fields(all.at("probes").at(0), {"position", "potential", "gradient", "error_estimate"});
  expect_fields(all.at("boundaries").at("rim"),
                {"length", "flux", "mean_potential", "peak_flux_density"});
  expect_fields(all.at("cracks").at(0).at("points").at(0), {"position", "jump"});
}

TEST_F(Result, EmptyCollectionsKeepTheirType) {
  const json interior = result(disc + "[boundary.rim]\npotential = 1\n");
  for (const char* list : {"tips", "probes", "cracks"}) EXPECT_EQ(interior.at(list), json::array());
  EXPECT_FALSE(interior.contains("remote"));
  EXPECT_EQ(result(griffith_crack + "pressure = 1\n").at("boundaries"), json::object());
}

TEST_F(Result, ProbesKeepTheirOrderAndEveryBit) {
  const json probes =
      result(kirsch + "[output]\nprobes = [[\"pi\", 0.30000000000000004], [-2, 1e-300]]\n")
          .at("probes");
  expect_near(probes.at(0).at("position"), {std::numbers::pi, 0.30000000000000004}, 0);
  expect_near(probes.at(1).at("position"), {-2, 1e-300}, 0);
}

TEST_F(Result, AProbeOutsideTheDomainIsNullWithAWarningInBothPlaces) {
  const std::string problem = kirsch + "[output]\nprobes = [[0, 5]]\n";
  const Outcome outcome = solve(problem, "--json");
  EXPECT_EQ(outcome.status, 0);
  const json all = outcome.json();
  EXPECT_TRUE(all.at("probes").at(0).at("stress").is_null());
  EXPECT_TRUE(all.at("probes").at(0).at("displacement").is_null());
  EXPECT_EQ(outcome.err, "warning: " + all.at("warnings").at(0).get<std::string>() + '\n');
  EXPECT_THAT(solve(problem).out, ContainsRegex("\\(0, 5\\)( +-){5}\n"));
}

TEST_F(Result, ANameThatIsNotUtf8StillGivesValidJson) {
  ASSERT_EQ(shell("cp " + project_file("tests/compatibility/format1/square.msh") + " .").status, 0);
  std::string mesh = read("square.msh");
  write("square.msh", mesh.replace(mesh.find("top"), 3, "t\xff\x81p"));
  const json all =
      result("physics = \"potential\"\nmesh = \"square.msh\"\n[boundary.left]\npotential = 1\n");
  EXPECT_EQ(all.at("boundaries").size(), 4);
}

TEST_F(Result, TheTableShowsDigitsInKeepingWithTheTolerance) {
  // KI = sqrt(pi) = 1.77245385090..., KII = 0 and T = -1.
  const std::string problem = griffith_crack + "[remote]\nstress = { yy = 1 }\n";
  EXPECT_THAT(solve(problem, "--tolerance 1e-3").out,
              ContainsRegex("flaw +\\(1, 0\\) +1\\.772 +0 +-1\\.00 +0 "));
  EXPECT_THAT(solve(problem, "--tolerance 1e-9").out,
              ContainsRegex("flaw +\\(1, 0\\) +1\\.772453851 +0 +-1\\.0000000 +0 "));
}

TEST_F(Result, TheStressInARigidInclusionGetsNoMoreDigitsThanTheTolerance) {
  const Outcome outcome = solve(elastic_material + hole + R"([region.hole]
young = 2e11
poisson = 0.25
[remote]
stress = { xx = 1, yy = 1 }
[output]
probes = [[0, 5]]
)");
  EXPECT_THAT(outcome.out, HasSubstr(" 1.500000 "));
}

TEST_F(Result, TheTableShowsAQuantityThatVanishesAsZero) {
  EXPECT_THAT(solve(kirsch).out, ContainsRegex("hole +6\\.283185 +0 +0 +3\\.0000 +\\(-?1, 5\\)"));
  EXPECT_THAT(solve(disc + "[boundary.rim]\npotential = 7\n").out,
              ContainsRegex("rim +6\\.283185 +0 +7\\.000000 +0 +-\n"));
}

TEST_F(Example, TheSampleProblem) {
  const std::string arguments = "solve " + project_file("apps/examples/edge-cracked-plate.toml");
  const Outcome table = kerf(arguments);
  EXPECT_EQ(table.status, 0);
  EXPECT_THAT(table.err, IsEmpty());
  EXPECT_THAT(table.out, HasSubstr(" 3.7709"));
  EXPECT_NEAR(kerf(arguments + " --json").json().at("tips").at(0).at("KI").get<double>(),
              edge_crack_k, 1e-6 * edge_crack_k);
}

TEST_F(Example, TheSampleProgram) {
  const Outcome outcome = shell("cd " + project_file("") + " && '" KERF_EXAMPLE "'");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  ASSERT_THAT(outcome.out, StartsWith("KI = "));
  // The program asks for 1e-8 and rounds to nine digits.
  EXPECT_NEAR(std::stod(outcome.out.substr(5)), edge_crack_k, 1e-8 * edge_crack_k + 5e-9);
}

TEST_F(Example, TheBenchmarkProblem) {
  const Outcome outcome = kerf("solve --json " + project_file("apps/benchmarks/l-shape.toml"));
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_NEAR(outcome.json().at("probes").at(0).at("potential").get<double>(), 1.0267919261073,
              4e-6);
}

}  // namespace
}  // namespace kerf::command
