// Every key reaches the solver: problems with closed forms.

#include <cmath>
#include <numbers>
#include <string>

#include "workspace.hpp"

namespace kerf::command {
namespace {

using nlohmann::json;
using std::numbers::pi;

using ProblemFile = Workspace;

double number(const json& result, const std::string& pointer) {
  return result.at(json::json_pointer(pointer)).get<double>();
}

TEST_F(ProblemFile, GrowthFindsANarrowPeakInThePressureFromItsExpression) {
  // K is sqrt(pi a) before the peak, and stays below 4 to the end of the step without it.
  const json growth = result(griffith_crack +
                             "pressure = \"1 + 1000 * exp(-((abs(x) - 3.1) / 1e-5)^2)\"\n"
                             "[growth]\nincrement = 4\nsteps = 1\ntoughness = 4.5\n")
                          .at("growth");
  EXPECT_EQ(growth.at("stop"), "toughness");
  EXPECT_NEAR(number(growth, "/steps/1/tips/0/crack_length"), 6.2, 4e-5);
}

TEST_F(ProblemFile, ACrackBelowTheThresholdStaysAndHasNoCyclesWithoutParisLaw) {
  const json growth =
      result(griffith_crack + "pressure = 1\n[growth]\nincrement = 1\nsteps = 3\nthreshold = 2\n")
          .at("growth");
  EXPECT_EQ(growth.at("stop"), "arrested");
  EXPECT_EQ(growth.at("cycles"), nullptr);
  ASSERT_EQ(growth.at("steps").size(), 1);
  EXPECT_EQ(growth.at("steps").at(0).at("cycles"), nullptr);
}

TEST_F(ProblemFile, AnEmptyRemoteTableOrTheDomainKeyMakesTheDomainExterior) {
  const std::string rest = "[boundary.rim]\npotential = \"x\"\n[output]\nprobes = [[2, 0]]\n";
  EXPECT_NEAR(number(result(disc + rest + "[remote]\n"), "/probes/0/potential"), 0.5, 1e-6);
  EXPECT_NEAR(number(result("domain = \"exterior\"\n" + disc + rest), "/probes/0/potential"), 0.5,
              1e-6);
}

TEST_F(ProblemFile, AFloatingConductorCarriesItsFlux) {
  const json annulus = result(disc + R"([[curve]]
name = "core"
circle = { center = [0, 0], radius = "1 / 2" }
[boundary.core]
floating = "2 * pi"
[boundary.rim]
potential = 0
)");
  EXPECT_NEAR(number(annulus, "/boundaries/core/mean_potential"), std::log(2), 1e-6);
}

TEST_F(ProblemFile, ACrackPressureMayVary) {
  // KI = sqrt(pi) (1 + x / 2) at the tips x = -1 and 1.
  const json tips = result(griffith_crack + "pressure = \"1 + x\"\n").at("tips");
  ASSERT_EQ(tips.size(), 2);
  for (const json& tip : tips) {
    EXPECT_NEAR(number(tip, "/KI"), std::sqrt(pi) * (1 + number(tip, "/position/0") / 2), 1e-5);
  }
}

TEST_F(ProblemFile, OneDisplacementComponentGoesWithATraction) {
  // Simple shear: the stress xy is 8 and u = (0.1 y, 0).
  const json shear = result(elastic_square + R"([boundary.base]
where = "y < 1e-9"
displacement = [0, 0]
[boundary."*"]
traction = ["8 * ny", 0]
displacement_y = 0
[output]
probes = [[0.5, 0.5]]
)");
  expect_near(shear.at("probes").at(0).at("displacement"), {0.05, 0}, 1e-6);
  expect_near(shear.at("probes").at(0).at("stress"), {0, 0, 8}, 1e-4);
}

TEST_F(ProblemFile, CornerAngleFitsASmoothCurve) {
  std::string polygon = "physics = \"potential\"\n[[curve]]\nname = \"rim\"\npoints = [\n";
  for (int i = 0; i < 24; ++i) {
    const std::string angle = '(' + std::to_string(i) + " * pi / 12)\"";
    polygon.append("[\"cos").append(angle).append(", \"sin").append(angle).append("],\n");
  }
  polygon += "]\nclosed = true\n[boundary.rim]\npotential = 1\n";
  EXPECT_NEAR(number(result(polygon), "/boundaries/rim/length"), 48 * std::sin(pi / 24), 1e-9);
  EXPECT_NEAR(number(result("corner_angle = 20\n" + polygon), "/boundaries/rim/length"), 2 * pi,
              1e-3);
}

TEST_F(ProblemFile, ATableWithoutAConditionLeavesItsEdgesToTheStar) {
  const std::string tables = "[boundary.rim]\n[boundary.\"*\"]\npotential = 7\n";
  EXPECT_NEAR(number(result(disc + tables), "/boundaries/rim/mean_potential"), 7, 1e-6);
}

TEST_F(ProblemFile, EncodingsAndLineEndsLeaveTheResultAlone) {
  const std::string problem = disc + "[boundary.rim]\npotential = 7\n";
  std::string cr;
  std::string crlf;
  std::string utf16 = "\xff\xfe";
  for (const char c : problem) {
    cr += c == '\n' ? '\r' : c;
    crlf += c == '\n' ? "\r\n" : std::string(1, c);
    utf16 += {c, '\0'};
  }
  for (const std::string& text :
       {cr, crlf, utf16, "\xef\xbb\xbf" + problem, "# 20\xb0\n" + problem}) {
    EXPECT_NEAR(number(result(text), "/boundaries/rim/mean_potential"), 7, 1e-6);
  }
}

}  // namespace
}  // namespace kerf::command
