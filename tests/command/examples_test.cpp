// The example programs of kerf::io and kerf::report, and the manual's extracts from them.

#include <regex>

#include "workspace.hpp"

namespace kerf::command {
namespace {

using ::testing::HasSubstr;

using LibraryExample = Workspace;

std::string without_indents(const std::string& text) {
  return std::regex_replace(text, std::regex("\n +"), "\n");
}

TEST_F(LibraryExample, TwoLinesGiveTheFilesOfTheCommand) {
  const Outcome outcome = shell("'" KERF_REPORT_EXAMPLE "'");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out + outcome.err, "");
  const std::string same_problem = R"(physics = "elasticity"
material = { young = 210e3, poisson = 0.3, plane = "strain" }
curve = [{ name = "hole", circle = { center = [0, 0], radius = 1 } },
         { name = "flaw", points = [[1, 0], [1.5, 0]] }]
remote.stress.yy = 100
[crack.flaw]
)";
  ASSERT_EQ(solve(same_problem, "--out out").status, 0);
  EXPECT_EQ(shell("ls cracked-hole").out, shell("ls out").out);
  // The example may be linked to another build of LAPACK than the command, which rounds otherwise.
  const auto k_in = [&](const std::string& name) -> double {
    return nlohmann::json::parse(read(name))["tips"][0]["KI"];
  };
  EXPECT_NEAR(k_in("cracked-hole/result.json") / k_in("out/result.json"), 1, 1e-9);
  EXPECT_THAT(read("cracked-hole/report.html"), HasSubstr("Von Mises stress"));
}

TEST_F(LibraryExample, AProblemFromTextIsSolved) {
  const Outcome outcome = shell("'" KERF_TEXT_EXAMPLE "'");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("Converged"));
  EXPECT_THAT(outcome.out, ::testing::EndsWith("u = 0.25\n"));
}

TEST_F(LibraryExample, TheManualQuotesThem) {
  const auto text_of = [&](const std::string& name) {
    return without_indents(shell("cat " + project_file(name)).out);
  };
  const std::string manual = text_of("docs/library.md");
  for (const std::string name : {"problem_from_text.cpp", "report_from_cpp.cpp"}) {
    const std::string fence = "```cpp\n";
    const std::size_t link = manual.find("(../apps/examples/" + name + ')');
    ASSERT_NE(link, std::string::npos) << name;
    const std::size_t start = manual.find(fence, link) + fence.size();
    EXPECT_THAT(text_of("apps/examples/" + name),
                HasSubstr(manual.substr(start, manual.find("```", start) - start)));
  }
}

}  // namespace
}  // namespace kerf::command
