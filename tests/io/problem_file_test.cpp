// Problems from files and strings, through the public header. The command's tests cover each key.

#include <kerf/io/problem_file.hpp>

#include <gmock/gmock.h>

#include "support.hpp"

namespace kerf::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;
using ::testing::ThrowsMessage;

const std::filesystem::path samples = KERF_SOURCE_DIR "/meshes/samples";

const std::string plate = R"(physics = "elasticity"
mesh = "edge-cracked-plate.msh"
material = { young = 210e3, poisson = 0.3, plane = "stress" }
boundary.top.traction = [0, 1]
boundary.bottom.traction = [0, -1]
[crack.flaw]
)";
constexpr double plate_k = 3.7709195;

/// 4 lines.
const std::string disc = R"(physics = "potential"
[[curve]]
name = "rim"
circle = { center = [0, 0], radius = 1 }
)";

auto refusal(const std::string& place, const std::string& cause) {
  return ThrowsMessage<InputError>(AllOf(StartsWith(place), HasSubstr(cause)));
}

TEST(ParseProblem, FindsTheMeshInItsFolder) {
  const ProblemFile file = parse_problem(plate, samples);
  EXPECT_THAT(file.inputs(), ElementsAre(samples / "edge-cracked-plate.msh"));
  const Results results = solve(file);
  EXPECT_TRUE(results.converged());
  EXPECT_NEAR(results.solution<ElasticSolution>().value().tips().at(0).KI, plate_k, 1e-6 * plate_k);
  EXPECT_FALSE(results.solution<PotentialSolution>());
  EXPECT_FALSE(results.growth());
}

TEST(ParseProblem, TakesAnotherMesh) {
  const auto mesh = samples / "edge-cracked-plate.msh";
  EXPECT_THAT(parse_problem(plate, "nowhere", {.mesh = mesh}).inputs(), ElementsAre(mesh));
}

TEST(ParseProblem, GivesTheProblemInItsOwnType) {
  const ProblemFile file = parse_problem("tolerance = 1e-4\n" + plate, samples);
  EXPECT_EQ(file.options.tolerance, 1e-4);
  EXPECT_EQ(file.problem<ElasticProblem>().value().materials().at(0).plane, Plane::stress);
  EXPECT_FALSE(file.problem<PotentialProblem>());
}

TEST(ParseProblem, ErrorsGiveTheirLine) {
  EXPECT_THAT([] { return parse_problem(plate, "nowhere"); },
              refusal("<string>:2: ", "nowhere/edge-cracked-plate.msh"));
  EXPECT_THAT([] { return parse_problem(disc + "[boundary.rim]\nflx = 1"); },
              refusal("<string>:6: ", R"(Did you mean "flux"?)"));
  EXPECT_THAT([] { return parse_problem(disc + "[boundary.rim]\npressure = 1"); },
              refusal("<string>:6: ", R"(is for physics = "elasticity")"));
  EXPECT_THAT([] { return parse_problem(disc + "[boundary"); }, refusal("<string>:5: ", "TOML"));
  EXPECT_THAT([] { return parse_problem(""); }, refusal("<string>: ", "physics"));
}

TEST(ParseProblem, AnErrorOfTheSolverGivesTheLineOfItsGroup) {
  const ProblemFile file =
      parse_problem(disc + "[[curve]]\nname = \"stray\"\npoints = [[0, 0], [0.5, 0]]");
  EXPECT_THAT([&] { return solve(file); }, refusal("<string>:5: ", "stray"));
}

TEST(ReadProblem, NamesTheFileAndListsItsInputs) {
  const TemporaryFolder folder;
  OutputFolder(folder.path()).write({{"good.toml", disc}, {"bad.toml", disc + "colour = 1"}});
  EXPECT_THAT(read_problem(folder.path() / "good.toml").inputs(),
              ElementsAre(folder.path() / "good.toml"));
  EXPECT_THAT([&] { return read_problem(folder.path() / "bad.toml"); },
              refusal((folder.path() / "bad.toml:5: ").string(), "colour"));
}

TEST(SolveFile, UsesTheOptionsAsTheCallerLeavesThem) {
  ProblemFile file = parse_problem(disc + "[boundary.rim]\npotential = \"x\"");
  int n_rounds = 0;
  file.options = {.tolerance = 1e-9, .probes = {{0.25, 0}}, .n_threads = 1};
  file.options.on_progress = [&](const Round&) { ++n_rounds; };
  const PotentialSolution solution = solve(file).solution<PotentialSolution>().value();
  EXPECT_EQ(n_rounds, solution.history().size());
  EXPECT_NEAR(solution.probes().at(0).potential.value(), 0.25, 1e-9);
  EXPECT_EQ(solution.options().tolerance, 1e-9);
  EXPECT_EQ(solution.options().n_threads, 1);
  EXPECT_FALSE(solution.options().on_progress);
}

TEST(SolveFile, GrowsUntilTheCallerStopsIt) {
  ProblemFile file = parse_problem(plate + "[growth]\nincrement = 0.01\nsteps = 5", samples);
  int n_calls = 0;
  file.growth.value().on_step = [&](const GrowthStep&) { return ++n_calls < 2; };
  const Results results = solve(file);
  EXPECT_EQ(results.growth().value().stop, GrowthStop::interrupted);
  EXPECT_THAT(results.warnings(), ElementsAre(HasSubstr("interrupted after 1 of 5 steps")));
}

TEST(SolveFile, RefusesGrowthWhereThereIsNone) {
  ProblemFile file = parse_problem(disc);
  file.growth = {.increment = 1, .steps = 1};
  EXPECT_THAT([&] { return solve(file); }, refusal("<string>: ", "cannot grow"));
}

}  // namespace
}  // namespace kerf::test
