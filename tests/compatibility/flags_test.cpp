// What the flags of 0.1.0 do, where a stored result cannot show it, and the exit statuses.

#include "workspace.hpp"

namespace kerf::command {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

class ReleasedFlags : public Workspace {
 protected:
  void SetUp() override {
    ASSERT_EQ(shell("cp " + project_file("tests/compatibility/format1") + "/* .").status, 0);
  }

  [[nodiscard]] std::string printed(const std::string& arguments) const {
    const Outcome outcome = kerf(arguments);
    EXPECT_EQ(outcome.status, 0) << arguments << '\n' << outcome.err;
    return outcome.out;
  }

  [[nodiscard]] nlohmann::json field(const std::string& arguments, const char* pointer) const {
    return nlohmann::json::parse(printed(arguments + " --json"))
        .at(nlohmann::json::json_pointer(pointer));
  }
};

TEST_F(ReleasedFlags, HelpAndVersion) {
  EXPECT_THAT(printed("--version"), StartsWith("kerf "));
  EXPECT_THAT(printed("--help"), HasSubstr("solve"));
  EXPECT_THAT(printed("-h"), HasSubstr("integrate"));
  EXPECT_THAT(printed("solve --help"), HasSubstr("--tolerance"));
  EXPECT_THAT(printed("inspect --help"), HasSubstr("--out"));
  EXPECT_THAT(printed("integrate -h"), HasSubstr("--at"));
}

TEST_F(ReleasedFlags, WithoutJsonAndOutATableIsPrintedAndNoFileIsWritten) {
  const std::string files = shell("ls -AR").out;
  EXPECT_THAT(printed("solve elastic-exterior.toml"), HasSubstr("5.317"));  // KI = 3 sqrt(pi)
  EXPECT_THAT(printed("inspect square.msh"), HasSubstr("right side"));
  EXPECT_THAT(printed("integrate 1 --at 0.5"), HasSubstr("-1.0986"));  // ln(1/3)
  EXPECT_EQ(shell("ls -AR").out, files);
}

TEST_F(ReleasedFlags, MethodAndThreads) {
  const std::string solve = "solve potential-cells.toml ";
  EXPECT_EQ(field(solve + "--method dense --threads 1", "/method"), "dense");
  EXPECT_EQ(field(solve + "--method=fast --threads=2", "/method"), "fast");
  EXPECT_THAT(field(solve + "--method auto", "/method"), ::testing::AnyOf("dense", "fast"));
}

TEST_F(ReleasedFlags, ToleranceOverridesTheFile) {
  write("p.toml", "tolerance = 1e-17\n" + read("elastic-hole.toml"));
  EXPECT_EQ(kerf("solve p.toml").status, 3);
  EXPECT_LE(field("solve --tolerance 1e-9 p.toml", "/error_estimate").get<double>(), 1e-9);
}

TEST_F(ReleasedFlags, MeshOverridesTheFileAndIsRelativeToTheWorkingFolder) {
  write("job/p.toml",
        "physics = 'potential'\nmesh = '../cells.msh'\n[boundary.left]\npotential = 1");
  EXPECT_EQ(field("solve job/p.toml", "/boundaries/left/length").get<float>(), 1);
  EXPECT_EQ(field("solve job/p.toml --mesh square.msh", "/boundaries/left/length").get<float>(), 4);
}

TEST_F(ReleasedFlags, InspectWritesAStarterButKeepsOneThatIsThere) {
  EXPECT_EQ(field("inspect square.msh --out new/job", "/loops"), 1);
  EXPECT_EQ(field("solve new/job/problem.toml", "/converged"), true);
  write("new/job/problem.toml", "mine");
  EXPECT_EQ(field("inspect square.msh --out new/job", "/loops"), 1);
  EXPECT_EQ(read("new/job/problem.toml"), "mine");
}

TEST_F(ReleasedFlags, BadInputEndsWithStatus2) {
  write("p.toml", "physics = 'potential'\nno_such_key = 1\n");
  expect_refusal(kerf("solve p.toml --json"), {"p.toml", "no_such_key"});
  expect_refusal(kerf("solve absent.toml"), {"absent.toml"});
  expect_refusal(kerf("solve elastic-hole.toml --no-such-flag"), {"--no-such-flag"});
  expect_refusal(kerf("solve elastic-hole.toml --method slow"), {"slow"});
  expect_refusal(kerf("inspect absent.msh --json"), {"absent.msh"});
  expect_refusal(kerf("integrate x"), {"--at"});
  expect_refusal(kerf("integrate x --at 1 --json"), {"1"});
}

TEST_F(ReleasedFlags, AnIntegralThatMissesItsToleranceEndsWithStatus3) {
  const Outcome outcome = kerf("integrate 'exp(x)' --at 0.3 --tolerance 1e-20 --json");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_EQ(outcome.json().at("converged"), false);
}

TEST_F(ReleasedFlags, AFailedWriteEndsWithStatus1) {
  EXPECT_EQ(kerf("solve elastic-hole.toml >/dev/full").status, 1);
}

}  // namespace
}  // namespace kerf::command
