// Each mistake in a problem file ends with status 2, its place, its cause and its remedy.

#include <string>

#include "workspace.hpp"

namespace kerf::command {
namespace {

using BadProblem = Workspace;

const std::string potential = "physics = \"potential\"\n";
const std::string curve = potential + "[[curve]]\nname = \"c\"\n";
const std::string rim = disc + "[boundary.rim]\n";
const std::string edge = elastic_square + "[boundary.edge]\n";

std::string square_of(const std::string& material) {
  return "physics = \"elasticity\"\n[material]\n" + material +
         elastic_square.substr(elastic_material.size());
}

TEST_F(BadProblem, MisspeltKeys) {
  expect_refusal(solve(edge + "tracton = [0, 1]\n"),
                 {"p.toml:11:", R"("tracton" in boundary.edge)", R"(Did you mean "traction"?)",
                  "displacement_normal"});
  expect_refusal(solve("Physics = \"potential\"\n"), {"p.toml:1:", R"(mean "physics"?)"});
  expect_refusal(solve(disc + "[boundry.rim]\n"), {"p.toml:5:", R"(mean "boundary"?)"});
  expect_refusal(solve(curve + "circle = { centre = [0, 0], radius = 1 }\n"),
                 {"p.toml:4:", R"(mean "center"?)"});
  expect_refusal(solve(rim + "robin = { coeficient = 1, ambient = 0 }\n"),
                 {"p.toml:6:", R"(mean "coefficient"?)"});
  expect_refusal(solve(griffith_crack + "[remote]\nstress = { zz = 1 }\n"),
                 {"p.toml:11:", "xx, yy, xy"});
  expect_refusal(solve(disc + "[output]\nprobe = []\n"), {"p.toml:6:", R"(mean "probes"?)"});
}

TEST_F(BadProblem, KeysInTheWrongPlace) {
  expect_refusal(solve(rim + "tolerance = 1e-3\n"), {"p.toml:6:", "above the first table"});
  expect_refusal(solve("conductivity = 2\n" + disc), {"p.toml:1:", "under [material]"});
  expect_refusal(solve(disc + "[boundary]\npotential = 1\n"), {"p.toml:6:", "[boundary.NAME]"});
  expect_refusal(solve(potential + "[curve]\nname = \"c\"\n"), {"p.toml:2:", "[[curve]]"});
  expect_refusal(solve(disc + "[[crack]]\nname = \"rim\"\n"), {"p.toml:5:", "[crack.NAME]"});
}

TEST_F(BadProblem, KeysOfTheOtherPhysics) {
  expect_refusal(solve(rim + "traction = [0, 1]\n"),
                 {"p.toml:6:", R"(is for physics = "elasticity")", "potential, flux"});
  expect_refusal(solve(edge + "flux = 1\n"), {"p.toml:11:", R"(is for physics = "potential")"});
  expect_refusal(solve(disc + "[material]\nyoung = 1\n"), {"p.toml:6:", "conductivity"});
  expect_refusal(solve(disc + "[crack.rim]\npressure = 1\n"), {"p.toml:6:", "takes no keys"});
}

TEST_F(BadProblem, Regions) {
  const std::string region = elastic_square + "[region.edge]\n";
  expect_refusal(solve(region + "young = 1\n"), {"p.toml:10:", R"(no "poisson")"});
  expect_refusal(solve(region + "young = 1\npoisson = 0.7\n"), {"p.toml:12:", "poisson is 0.7"});
  expect_refusal(solve(region + "plane = \"stress\"\n"), {"p.toml:11:", "under [material]"});
  expect_refusal(solve(disc + "[region.rim]\n"), {"p.toml:5:", R"(no "conductivity")"});
  expect_refusal(solve(disc + "[region.Rim]\nconductivity = 2\n"),
                 {"p.toml:5:", R"(Did you mean "rim"?)"});
  expect_refusal(solve(disc + "[region]\nconductivity = 2\n"), {"p.toml:6:", "[region.NAME]"});
}

TEST_F(BadProblem, Friction) {
  expect_refusal(solve(griffith_crack + "friction = -1\n"), {"p.toml:10:", "0 for smooth faces"});
  expect_refusal(solve(griffith_crack + "friction = true\n"), {"p.toml:10:", "such as 0.6"});
  expect_refusal(solve(edge + "friction = 0\n"), {"p.toml:11:", "under [crack.NAME]"});
}

TEST_F(BadProblem, Growth) {
  const std::string table = griffith_crack + "pressure = 1\n[growth]\n";
  const auto refuse = [&](const std::string& line, const std::string& remedy) {
    expect_refusal(solve(table + "increment = 1\nsteps = 1\n" + line), {"p.toml:14:", remedy});
  };
  refuse("paris = { c = 1, m = 3 }", R"(Did you mean "C"?)");
  refuse("paris = { C = 1 }", R"(no "m")");
  refuse("paris = { C = 0, m = 3 }", "above 0");
  refuse("paris = [1, 3]", "the keys C, m");
  refuse("m = 3", "in paris = { ... }");
  refuse("load_ratio = 1", "below 1");
  refuse("threshold = -1", "0 or above");
  refuse("toughness = 0", "above 0");
  expect_refusal(solve(table + "steps = 1\n"), {"p.toml:11:", R"(no "increment")"});
  expect_refusal(solve(table + "increment = 0\nsteps = 1\n"), {"p.toml:12:", "above 0"});
  expect_refusal(solve(table + "increment = 1\nsteps = 2.5\n"), {"p.toml:13:", "whole number"});
  expect_refusal(solve(disc + "[growth]\n"), {"p.toml:5:", R"(is for physics = "elasticity")"});
  expect_refusal(solve(elastic_square + "[growth]\nincrement = 1\nsteps = 1\n"),
                 {"p.toml:", "tip"});
}

TEST_F(BadProblem, MissingKeys) {
  expect_refusal(solve(""), {"p.toml:", R"(physics = "elasticity" or "potential")"});
  expect_refusal(solve(potential), {"p.toml:", "no geometry"});
  expect_refusal(solve(square_of("young = 1\npoisson = 0.3\n")),
                 {"p.toml:2:", R"(no "plane")", "strain", "stress"});
  expect_refusal(solve("physics = \"elasticity\"" + disc.substr(disc.find('\n'))), {"[material]"});
  expect_refusal(solve(potential + "[[curve]]\npoints = [[0, 0], [1, 0]]\n"),
                 {"p.toml:2:", R"(no "name")"});
  expect_refusal(solve(curve), {"p.toml:2:", "points, circle, arc or formula"});
  expect_refusal(solve(curve + "arc = { center = [0, 0], radius = 1 }\n"),
                 {"p.toml:4:", R"(no "degrees")"});
  expect_refusal(solve(rim + "robin = { coefficient = 1 }\n"), {"p.toml:6:", R"(no "ambient")"});
}

TEST_F(BadProblem, ValuesOfTheWrongKind) {
  expect_refusal(solve("physics = \"elastic\"\n"), {"p.toml:1:", R"("elasticity" or "potential")"});
  expect_refusal(solve("domain = \"Exterior\"\n" + disc), {"p.toml:1:", R"(mean "exterior"?)"});
  expect_refusal(solve("mesh = 3\n" + disc), {"p.toml:1:", "text in quotes"});
  expect_refusal(solve(edge + "traction = 1\n"), {"p.toml:11:", "[x component, y component]"});
  expect_refusal(solve(edge + "traction = [0, 1,5]\n"), {"p.toml:11:", "two values", "point"});
  expect_refusal(solve(rim + "potential = [1, 2]\n"), {"p.toml:6:", "a number or an expression"});
  expect_refusal(solve(rim + "floating = true\n"), {"p.toml:6:", "total flux"});
  expect_refusal(solve(rim + "robin = 3\n"), {"p.toml:6:", "coefficient, ambient"});
  expect_refusal(solve(rim + "where = 1\n"), {"p.toml:6:", "a condition in quotes"});
  expect_refusal(solve(disc + "[output]\nprobes = [0, 0]\n"), {"p.toml:6:", "[[x, y], ...]"});
  expect_refusal(solve(curve + "points = [[0, 0], [1, 0]]\nclosed = \"yes\"\n"),
                 {"p.toml:5:", "true or false"});
}

TEST_F(BadProblem, NumbersThatAreNotFinite) {
  expect_refusal(solve(rim + "potential = nan\n"), {"p.toml:6:", "finite"});
  expect_refusal(solve(rim + "potential = \"1 / 0\"\n"), {"p.toml:6:", "finite"});
  expect_refusal(solve(curve + "points = [\n[0, 0],\n[inf, 0]]\n"), {"p.toml:6:", "finite"});
  expect_refusal(solve(rim + "potential = \"sqrt(x)\"\n"), {"p.toml:5:", "rim", "finite"});
}

TEST_F(BadProblem, Expressions) {
  expect_refusal(solve(rim + "potential = \"1,5\"\n"), {"p.toml:6:", "1.5"});
  expect_refusal(solve(rim + "potential = \"z\"\n"), {"p.toml:6:", "x, y, nx, ny, pi"});
  expect_refusal(solve(rim + "where = \"x = 1\"\n"), {"p.toml:6:", "=="});
  expect_refusal(solve(rim + "floating = \"x\"\n"), {"p.toml:6:", R"("x" is not known here)"});
  expect_refusal(solve(griffith_crack + "pressure = \"ny\"\n"), {"p.toml:10:", "x, y, pi"});
  expect_refusal(solve(curve + "formula = { x = \"t\", y = \"x^2\", t = [0, 1] }\n"),
                 {"p.toml:4:", "Values: t, pi"});
}

TEST_F(BadProblem, Syntax) {
  const auto refuse = [&](const std::string& line, const std::string& remedy) {
    expect_refusal(solve(rim + line + '\n'), {"p.toml:6:", "not valid TOML", line, remedy});
  };
  refuse("potential = 0,5", "with a point");
  refuse("potential = .5", "digit on each side");
  refuse("potential = 1.5D3", "exponent with e");
  refuse("potential = 2 * x", "in quotes");
  refuse("potential = 5 V", "without a unit");
  refuse("potential = \u22121", "minus sign");
  refuse("potential = \u201cx\u201d", "straight quotes");
  refuse(R"(mesh = "C:\meshes\a.msh")", "single quotes");
  refuse("[boundary.top edge]", R"([boundary."top edge"])");
  refuse("[boundary.rim]", "once");
  refuse("robin = { coefficient = 1,", "one line");
  refuse("```toml", "Remove the ``` lines");
  refuse("potential =\u00a01", "no-break space");
  refuse("traction = [0 1]", "commas between");
  expect_refusal(kerf("solve " + project_file("tests/compatibility/format1/square.msh")),
                 {"square.msh:1:", "looks like a mesh"});
}

TEST_F(BadProblem, ImpossibleValuesGetTheLineOfTheirKey) {
  expect_refusal(solve(square_of("young = 1\npoisson = 0.6\nplane = \"strain\"\n")),
                 {"p.toml:4:", "poisson"});
  expect_refusal(solve(square_of("young = -1\npoisson = 0.3\nplane = \"strain\"\n")),
                 {"p.toml:3:", "young"});
  expect_refusal(solve(disc + "[material]\nconductivity = 0\n"), {"p.toml:6:", "conductivity"});
  expect_refusal(solve("tolerance = 0\n" + disc), {"p.toml:1:", "tolerance"});
  expect_refusal(solve("corner_angle = -5\n" + disc), {"p.toml:1:", "angle"});
  expect_refusal(solve(curve + "circle = { center = [0, 0], radius = -1 }\n"),
                 {"p.toml:4:", "radius"});
}

TEST_F(BadProblem, KeysThatContradictEachOther) {
  expect_refusal(solve(disc + "points = [[0, 0], [1, 0]]\n"), {"p.toml:5:", "circle and points"});
  expect_refusal(solve(disc + "closed = true\n"), {"p.toml:5:", "only with points"});
  expect_refusal(solve("domain = \"interior\"\n" + disc + "[remote]\n"), {"p.toml:6:", "exterior"});
  expect_refusal(solve(rim + "potential = 1\nflux = 1\n"), {"p.toml:7:", "rim"});
}

TEST_F(BadProblem, UnknownGroups) {
  expect_refusal(solve(disc + "[boundary.Rim]\npotential = 1\n"),
                 {"p.toml:5:", "Rim", R"(Did you mean "rim"?)"});
  expect_refusal(solve(disc + "[boundary.lid]\n"), {"p.toml:5:", "lid", "rim"});
  expect_refusal(solve(elastic_square + "[boundary.lid]\n"), {"p.toml:10:", "lid", "edge"});
  expect_refusal(solve(elastic_square + "[crack.flaw]\n"), {"p.toml:10:", "flaw", "edge"});
}

TEST_F(BadProblem, Meshes) {
  expect_refusal(solve(potential + "mesh = \"absent.msh\"\n"), {"p.toml:2:", "absent.msh"});
  write("cut.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n");
  expect_refusal(solve(potential + "mesh = \"cut.msh\"\n"), {"p.toml:2:", "cut.msh"});
}

TEST_F(BadProblem, FaultsThatTheSolverFindsGetThePlaceOfTheirGroup) {
  const std::string stray = "[[curve]]\nname = \"stray\"\npoints = [[3, 0], [4, 0]]\n";
  expect_refusal(solve(disc + stray + "[crack.stray]\n"), {"p.toml:8:", "stray"});
  const std::string loose = "[[curve]]\nname = \"loose\"\npoints = [[0, 0], [0.5, 0]]\n";
  expect_refusal(solve(disc + loose), {"p.toml:5:", "loose"});
  expect_refusal(solve(edge + "traction = [0, 1]\n"), {"p.toml:", "balance"});
}

TEST_F(BadProblem, AMessageCarriesNoEscapeSequence) {
  expect_refusal(solve(disc + R"("\u001b[2J" = 1)"), {"p.toml:5:", R"("?[2J")"});
}

}  // namespace
}  // namespace kerf::command
