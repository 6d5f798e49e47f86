// Every key reaches the solver: problems with closed forms, the frozen files of format 1 first.

#include <cmath>
#include <numbers>
#include <string>

#include "workspace.hpp"

namespace kerf::command {
namespace {

using nlohmann::json;
using std::numbers::pi;

class ProblemFile : public Workspace {
 protected:
  [[nodiscard]] json frozen(const std::string& name) const {
    const Outcome outcome = kerf("solve --json " + project_file("tests/command/format1/" + name));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.json();
  }
};

double number(const json& result, const std::string& pointer) {
  return result.at(json::json_pointer(pointer)).get<double>();
}

TEST_F(ProblemFile, Format1ElasticInterior) {
  const json result = frozen("elastic-interior.toml");
  EXPECT_LE(number(result, "/error_estimate"), 1e-7);
  expect_near(result.at("probes").at(0).at("displacement"), {-0.03, -0.033}, 2e-8);
  expect_near(result.at("probes").at(0).at("stress"), {-2, -2, 0}, 1e-6);
  const json& boundaries = result.at("boundaries");
  expect_near(boundaries.at("left").at("force"), {8, 0}, 1e-5);
  expect_near(boundaries.at("right side").at("force"), {-8, 0}, 1e-5);
  expect_near(boundaries.at("4").at("force"), {0, 8}, 1e-5);
  expect_near(boundaries.at("lid").at("force"), {0, -8}, 1e-5);
  EXPECT_NEAR(number(boundaries, "/bore/length"), 0.8 * pi, 1e-9);
  EXPECT_NEAR(number(boundaries, "/lens/length"), 1 + pi / 2, 1e-9);
  EXPECT_NEAR(number(boundaries, "/window/length"),
              0.9 + std::hypot(0.4, 0.8) + std::hypot(0.5, 0.8), 1e-9);
  ASSERT_EQ(result.at("tips").size(), 2);
  for (const json& tip : result.at("tips")) {
    EXPECT_NEAR(std::abs(number(tip, "/position/0") - 3), 0.5, 1e-9);
    EXPECT_NEAR(number(tip, "/position/1"), 3.1, 1e-9);
    EXPECT_NEAR(number(tip, "/KI"), 0, 1e-6);
  }
}

TEST_F(ProblemFile, Format1ElasticExterior) {
  const json result = frozen("elastic-exterior.toml");
  const double k1 = 3 * std::sqrt(pi);
  const double k2 = std::sqrt(pi) / 2;
  const double kink = 2 * std::atan((k1 - std::sqrt(k1 * k1 + 8 * k2 * k2)) / (4 * k2)) * 180 / pi;
  ASSERT_EQ(result.at("tips").size(), 2);
  for (const json& tip : result.at("tips")) {
    EXPECT_EQ(tip.at("crack"), "flaw");
    EXPECT_NEAR(number(tip, "/KI"), k1, 1e-5);
    EXPECT_NEAR(number(tip, "/KII"), k2, 1e-5);
    EXPECT_NEAR(number(tip, "/T"), -2, 1e-4);
    EXPECT_NEAR(number(tip, "/kink_angle"), kink, 1e-3);
    EXPECT_NEAR(number(tip, "/energy_release_rate"), (k1 * k1 + k2 * k2) * 0.9375 / 200, 1e-6);
  }
  ASSERT_GT(result.at("cracks").at(0).at("points").size(), 2);
  for (const json& point : result.at("cracks").at(0).at("points")) {
    const double x = number(point, "/position/0");
    const double per_stress = 4 * 0.9375 / 200 * std::sqrt(std::abs(1 - x * x));
    EXPECT_NEAR(number(point, "/opening"), 3 * per_stress, 1e-7);
    EXPECT_NEAR(number(point, "/sliding"), 0.5 * per_stress, 1e-7);
  }
}

TEST_F(ProblemFile, Format1PotentialInterior) {
  const json result = frozen("potential-interior.toml");
  EXPECT_NEAR(number(result, "/probes/0/potential"), 3, 1e-5);
  expect_near(result.at("probes").at(0).at("gradient"), {1, 0}, 1e-5);
  EXPECT_NEAR(number(result, "/boundaries/left/flux"), -12, 1e-4);
  EXPECT_NEAR(number(result, "/boundaries/right side/mean_potential"), 5, 1e-5);
  EXPECT_NEAR(number(result, "/boundaries/foil/mean_potential"), 4, 1e-5);
  EXPECT_NEAR(number(result, "/tips/1/KIII"), 0, 1e-5);
}

TEST_F(ProblemFile, Format1PotentialExterior) {
  const json result = frozen("potential-exterior.toml");
  EXPECT_NEAR(number(result, "/probes/0/potential"), 5 + 0.75 * 0.8 + std::log(2), 1e-5);
  EXPECT_NEAR(number(result, "/remote/constant"), 5, 1e-5);
  EXPECT_NEAR(number(result, "/boundaries/wire/flux"), -2 * pi, 1e-4);
  // On the wire du/dn = -1 - 2 (2 x - y).
  const json& peak = result.at("boundaries").at("wire").at("peak_flux_density");
  EXPECT_NEAR(number(peak, "/value"), -1 - 2 * std::sqrt(5), 1e-3);
  expect_near(peak.at("position"), {2 / std::sqrt(5), -1 / std::sqrt(5)}, 1e-2);
}

TEST_F(ProblemFile, Format1Regions) {
  const json coated = frozen("potential-regions.toml");
  expect_near(coated.at("probes").at(0).at("gradient"), {1.25, 0}, 1e-5);
  EXPECT_NEAR(number(coated, "/probes/1/potential"), 1.2, 1e-5);
  expect_near(frozen("elastic-regions.toml").at("probes").at(0).at("stress"),
              {750.0 / 532, 750.0 / 532, 0}, 1e-5);
}

TEST_F(ProblemFile, Format1Contact) {
  const json result = frozen("elastic-contact.toml");
  EXPECT_NEAR(number(result, "/tips/0/KI"), 0, 1e-6);
  EXPECT_NEAR(number(result, "/tips/1/KI"), std::sqrt(pi * 8 / 27), 1e-6);
  const json& contact = result.at("contact");
  ASSERT_EQ(contact.size(), 2);
  EXPECT_EQ(contact[0].at("crack"), "flaw");
  EXPECT_EQ(contact[0].at("state"), "stick");
  EXPECT_EQ(contact[1].at("state"), "open");
  expect_near(contact[0].at("from"), {-1, 0}, 1e-12);
  expect_near(contact[0].at("to"), {-1.0 / 3, 0}, 1e-5);
  EXPECT_NEAR(number(contact[1], "/length"), 4.0 / 3, 1e-5);
}

TEST_F(ProblemFile, Format1Growth) {
  const json result = frozen("elastic-growth.toml");
  const json& growth = result.at("growth");
  const auto life = [](double a) {
    return 2 * (1 - 1 / std::sqrt(a)) / (1e-11 * std::pow(50 * std::sqrt(pi), 3));
  };
  const double last = 2.9 * 2.9 / pi;
  EXPECT_EQ(growth.at("stop"), "toughness");
  EXPECT_NEAR(number(growth, "/cycles"), life(last), 1e-3 * life(last));
  EXPECT_NEAR(number(result, "/tips/0/KI"), 290, 0.3);
  ASSERT_EQ(growth.at("steps").size(), 8);
  for (int n = 0; n < 7; ++n) {
    const json& step = growth.at("steps").at(n);
    const double a = 1 + 0.25 * n;
    EXPECT_NEAR(number(step, "/cycles"), life(a), 1e-3 * life(a));
    ASSERT_EQ(step.at("tips").size(), 2);
    for (const json& tip : step.at("tips")) {
      const json& path = growth.at("paths").at(tip.at("path").get<int>());
      EXPECT_EQ(path.at("joined"), false);
      EXPECT_NEAR(number(tip, "/position/0"), a * number(path, "/points/0/0"), 1e-5);
      EXPECT_NEAR(number(tip, "/K_eq"), 100 * std::sqrt(pi * a), 1e-2);
      EXPECT_NEAR(number(tip, "/extension"), a - 1, 1e-5);
      EXPECT_NEAR(number(tip, "/crack_length"), 2 * a, 1e-5);
    }
  }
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
