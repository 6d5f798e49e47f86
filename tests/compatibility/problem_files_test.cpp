// The stored problem files of format 1 give their closed-form solutions.

#include <cmath>
#include <numbers>
#include <string>

#include "workspace.hpp"

namespace kerf::command {
namespace {

using nlohmann::json;
using std::numbers::pi;

double number(const json& result, const char* pointer) {
  return result.at(json::json_pointer(pointer));
}

class Format1 : public Workspace {
 protected:
  [[nodiscard]] json frozen(const std::string& name) const {
    const Outcome outcome =
        kerf("solve --json " + project_file("tests/compatibility/format1/" + name));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.json();
  }
};

TEST_F(Format1, ElasticInterior) {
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

TEST_F(Format1, ElasticExterior) {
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

TEST_F(Format1, PotentialInterior) {
  const json result = frozen("potential-interior.toml");
  EXPECT_NEAR(number(result, "/probes/0/potential"), 3, 1e-5);
  expect_near(result.at("probes").at(0).at("gradient"), {1, 0}, 1e-5);
  EXPECT_NEAR(number(result, "/boundaries/left/flux"), -12, 1e-4);
  EXPECT_NEAR(number(result, "/boundaries/right side/mean_potential"), 5, 1e-5);
  EXPECT_NEAR(number(result, "/boundaries/foil/mean_potential"), 4, 1e-5);
  EXPECT_NEAR(number(result, "/tips/1/KIII"), 0, 1e-5);
}

TEST_F(Format1, PotentialExterior) {
  const json result = frozen("potential-exterior.toml");
  EXPECT_NEAR(number(result, "/probes/0/potential"), 5 + 0.75 * 0.8 + std::log(2), 1e-5);
  EXPECT_NEAR(number(result, "/remote/constant"), 5, 1e-5);
  EXPECT_NEAR(number(result, "/boundaries/wire/flux"), -2 * pi, 1e-4);
  // On the wire du/dn = -1 - 2 (2 x - y).
  const json& peak = result.at("boundaries").at("wire").at("peak_flux_density");
  EXPECT_NEAR(number(peak, "/value"), -1 - 2 * std::sqrt(5), 1e-3);
  expect_near(peak.at("position"), {2 / std::sqrt(5), -1 / std::sqrt(5)}, 1e-2);
}

TEST_F(Format1, Regions) {
  const json coated = frozen("potential-regions.toml");
  expect_near(coated.at("probes").at(0).at("gradient"), {1.25, 0}, 1e-5);
  EXPECT_NEAR(number(coated, "/probes/1/potential"), 1.2, 1e-5);
  expect_near(frozen("elastic-regions.toml").at("probes").at(0).at("stress"),
              {750.0 / 532, 750.0 / 532, 0}, 1e-5);
}

TEST_F(Format1, Contact) {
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

TEST_F(Format1, Growth) {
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

}  // namespace
}  // namespace kerf::command
