// The headers of kerf::meshes and kerf::bem in 0.1.0, used as a program would use them.

#include <kerf/bem/solve.hpp>

// That header is all that a program needs to set up a problem, solve it and catch its errors.
static_assert(requires(kerf::Geometry geometry, kerf::InputError error) {
  kerf::solve(kerf::ElasticProblem(geometry, {})).tips().at(0).KI;
  error.group();
});

#include <algorithm>
#include <cmath>
#include <concepts>
#include <filesystem>
#include <map>
#include <numbers>
#include <typeinfo>

#include <gmock/gmock.h>

#include <kerf/bem/field.hpp>
#include <kerf/bem/growth.hpp>
#include <kerf/bem/outline.hpp>
#include <kerf/bem/problem.hpp>
#include <kerf/bem/results.hpp>
#include <kerf/meshes/geometry.hpp>
#include <kerf/meshes/input_error.hpp>
#include <kerf/meshes/point.hpp>
#include <kerf/meshes/summary.hpp>

namespace {

using namespace kerf;
using std::numbers::pi;
using ::testing::ElementsAre;
using ::testing::UnorderedElementsAre;

/// The default tolerance, 1e-6, of scales that reach 20 here.
constexpr double limit = 2e-5;
/// T, angles and derivatives on the boundary may be 100 times less accurate.
constexpr double derivative_limit = 100 * limit;
/// The relative error of a growth.
constexpr double growth_limit = 1e-3;

const std::filesystem::path stored_files = KERF_SOURCE_DIR "/tests/compatibility/format1";

/// Expects that members have these types and lie in this order, and that a list of such values
/// initialises the aggregate. Later members may follow them.
template <class... Types>
struct Members {
  template <class Aggregate>
  static void expect(const Aggregate& whole, std::type_identity_t<Types Aggregate::*>... members) {
    static_assert(std::is_aggregate_v<Aggregate> && std::copyable<Aggregate>);
    const Aggregate copy{whole.*members...};
    std::size_t end = 0;
    const auto expect_next = [&]<class Type>(const Type& member) {
      const std::size_t start = (end + alignof(Type) - 1) / alignof(Type) * alignof(Type);
      EXPECT_EQ(static_cast<const void*>(&member), reinterpret_cast<const char*>(&copy) + start)
          << "in " << typeid(Aggregate).name();
      end = start + sizeof(Type);
    };
    (expect_next(copy.*members), ...);
  }
};

template <class... Enumerators>
constexpr bool count_from_zero(Enumerators... enumerators) {
  int next = 0;
  return ((static_cast<int>(enumerators) == next++) && ...);
}

static_assert(count_from_zero(Domain::interior, Domain::exterior));
static_assert(count_from_zero(Plane::strain, Plane::stress));
static_assert(count_from_zero(Coverage::probes, Coverage::everywhere));
static_assert(count_from_zero(Method::automatic, Method::dense, Method::fast));
static_assert(count_from_zero(ContactState::open, ContactState::stick, ContactState::slip));
static_assert(count_from_zero(CurveKind::boundary, CurveKind::crack, CurveKind::electrode,
                              CurveKind::interface));
static_assert(count_from_zero(GrowthStop::steps, GrowthStop::toughness, GrowthStop::severed,
                              GrowthStop::arrested, GrowthStop::interrupted));
using LineKind = MeshSummary::Curve::Kind;
static_assert(count_from_zero(LineKind::boundary, LineKind::slit, LineKind::inner));

static_assert(std::same_as<Vector, Point>);
static_assert(std::semiregular<Geometry> && std::semiregular<ScalarField> &&
              std::copyable<Problem> && std::copyable<PotentialProblem> &&
              std::copyable<ElasticProblem> && std::copyable<Solution> &&
              std::copyable<PotentialSolution> && std::copyable<ElasticSolution> &&
              std::copyable<Solver> && std::copyable<InputError>);
static_assert(std::derived_from<InputError, std::runtime_error> &&
              std::derived_from<PotentialProblem, Problem> &&
              std::derived_from<ElasticProblem, Problem> &&
              std::derived_from<PotentialSolution, Solution> &&
              std::derived_from<ElasticSolution, Solution> &&
              std::derived_from<GrowingTip, ElasticTip>);

using Text = std::string;
using Texts = std::vector<std::string>;
using Points = std::vector<Point>;
using MaybeNumber = std::optional<double>;
using MaybeVector = std::optional<Vector>;

TEST(ReleasedMembers, OfInputs) {
  Members<double, double>::expect(Point{}, &Point::x, &Point::y);
  Members<double, double, double>::expect(Stress{}, &Stress::xx, &Stress::yy, &Stress::xy);
  Members<ScalarField, ScalarField>::expect(VectorField{}, &VectorField::x, &VectorField::y);
  Members<double>::expect(Conductor{}, &Conductor::conductivity);
  Members<double, double, Plane>::expect(ElasticMaterial{}, &ElasticMaterial::young,
                                         &ElasticMaterial::poisson, &ElasticMaterial::plane);
  Members<double, Points, int, Coverage, Method, std::function<void(const Round&)>>::expect(
      SolveOptions{}, &SolveOptions::tolerance, &SolveOptions::probes, &SolveOptions::n_threads,
      &SolveOptions::coverage, &SolveOptions::method, &SolveOptions::on_progress);
  Members<double, double>::expect(ParisLaw{}, &ParisLaw::C, &ParisLaw::m);
  Members<double, int, std::optional<ParisLaw>, double, double, MaybeNumber,
          std::function<bool(const GrowthStep&)>>::expect(GrowthOptions{},
                                                          &GrowthOptions::increment,
                                                          &GrowthOptions::steps,
                                                          &GrowthOptions::paris,
                                                          &GrowthOptions::load_ratio,
                                                          &GrowthOptions::threshold,
                                                          &GrowthOptions::toughness,
                                                          &GrowthOptions::on_step);
}

TEST(ReleasedMembers, OfResults) {
  Members<int, MaybeNumber, int>::expect(Round{}, &Round::n_unknowns, &Round::change,
                                         &Round::n_iterations);
  Members<MaybeNumber, Point, double>::expect(Peak{}, &Peak::value, &Peak::position,
                                              &Peak::error_estimate);
  Members<Text, Point, double, double>::expect(PotentialTip{}, &PotentialTip::crack,
                                               &PotentialTip::position, &PotentialTip::KIII,
                                               &PotentialTip::energy_release_rate);
  Members<Point, MaybeNumber, MaybeVector, double>::expect(
      PotentialProbe{}, &PotentialProbe::position, &PotentialProbe::potential,
      &PotentialProbe::gradient, &PotentialProbe::error_estimate);
  Members<Text, double, MaybeNumber, double, Peak>::expect(
      PotentialBoundary{}, &PotentialBoundary::name, &PotentialBoundary::length,
      &PotentialBoundary::flux, &PotentialBoundary::mean_potential,
      &PotentialBoundary::peak_flux_density);
  Members<Point, double>::expect(PotentialJump{}, &PotentialJump::position, &PotentialJump::jump);
  Members<Text, Point, double, double, double, double, double>::expect(
      ElasticTip{}, &ElasticTip::crack, &ElasticTip::position, &ElasticTip::KI, &ElasticTip::KII,
      &ElasticTip::T, &ElasticTip::kink_angle, &ElasticTip::energy_release_rate);
  Members<Point, MaybeVector, std::optional<Stress>, double>::expect(
      ElasticProbe{}, &ElasticProbe::position, &ElasticProbe::displacement, &ElasticProbe::stress,
      &ElasticProbe::error_estimate);
  Members<Text, double, MaybeVector, Peak>::expect(
      ElasticBoundary{}, &ElasticBoundary::name, &ElasticBoundary::length, &ElasticBoundary::force,
      &ElasticBoundary::peak_hoop_stress);
  Members<Point, double, double>::expect(ElasticJump{}, &ElasticJump::position,
                                         &ElasticJump::opening, &ElasticJump::sliding);
  Members<Text, ContactState, Point, Point, double>::expect(
      ContactStretch{}, &ContactStretch::crack, &ContactStretch::state, &ContactStretch::from,
      &ContactStretch::to, &ContactStretch::length);
  using Profile = CrackProfile<ElasticJump>;
  Members<Text, double, std::vector<ElasticJump>>::expect(Profile{}, &Profile::name,
                                                          &Profile::length, &Profile::points);
  Members<MaybeNumber, std::vector<GrowingTip>>::expect(GrowthStep{}, &GrowthStep::cycles,
                                                        &GrowthStep::tips);
  Members<Text, Points, bool>::expect(GrowthPath{}, &GrowthPath::crack, &GrowthPath::points,
                                      &GrowthPath::joined);

  const GrowingTip tip{ElasticTip{.KI = 1}, 2, 3.5, 4.5, 5.5};
  EXPECT_THAT((std::vector{tip.KI, tip.K_eq, tip.extension, tip.crack_length}),
              ElementsAre(1, 3.5, 4.5, 5.5));
  EXPECT_EQ(tip.path, 2);
}

TEST(ReleasedMembers, OfOutlinesAndSummaries) {
  using Curve = OutlineCurve<ElasticSide>;
  using Curves = Outline<ElasticSide>;
  using Sides = std::vector<ElasticSide>;
  using Group = MeshSummary::Group;
  using Line = MeshSummary::Curve;
  Members<PotentialProbe, MaybeNumber>::expect(PotentialSide{}, &PotentialSide::fields,
                                               &PotentialSide::flux);
  Members<ElasticProbe, MaybeVector>::expect(ElasticSide{}, &ElasticSide::fields,
                                             &ElasticSide::traction);
  Members<Text, CurveKind, Texts, Points, Points, Sides, Sides, int, int,
          std::vector<ContactState>>::expect(Curve{}, &Curve::name, &Curve::kind,
                                             &Curve::conditions, &Curve::points, &Curve::normals,
                                             &Curve::left, &Curve::right, &Curve::left_material,
                                             &Curve::right_material, &Curve::contact);
  Members<Domain, std::vector<Curve>>::expect(Curves{}, &Curves::domain, &Curves::curves);
  Members<Text, double>::expect(Group{}, &Group::name, &Group::length);
  Members<LineKind, Texts, Points>::expect(Line{}, &Line::kind, &Line::groups, &Line::points);
  Members<Text, int, double, double, double, std::vector<Group>, Texts, std::vector<Line>,
          Texts>::expect(MeshSummary{}, &MeshSummary::format, &MeshSummary::loops,
                         &MeshSummary::boundary_length, &MeshSummary::area,
                         &MeshSummary::crack_length, &MeshSummary::groups,
                         &MeshSummary::cell_groups, &MeshSummary::curves, &MeshSummary::warnings);
}

TEST(ReleasedMembers, Defaults) {
  constexpr ElasticMaterial material;
  static_assert(material.young == 0 && material.poisson == 0 && material.plane == Plane::strain);
  static_assert(Conductor{}.conductivity == 1 && ParisLaw{}.C == 0 && ParisLaw{}.m == 0);
  static_assert(Stress{}.xx == 0 && Stress{}.yy == 0 && Stress{}.xy == 0);
  const auto [x, y] = Point{};
  EXPECT_TRUE(x == 0 && y == 0);

  const SolveOptions options;
  EXPECT_EQ(options.tolerance, 1e-6);
  EXPECT_EQ(options.n_threads, 0);
  EXPECT_EQ(options.coverage, Coverage::probes);
  EXPECT_EQ(options.method, Method::automatic);
  EXPECT_TRUE(options.probes.empty() && !options.on_progress);

  const GrowthOptions growth;
  EXPECT_TRUE(growth.increment == 0 && growth.steps == 0);
  EXPECT_TRUE(growth.load_ratio == 0 && growth.threshold == 0);
  EXPECT_FALSE(growth.paris || growth.toughness || growth.on_step);

  const OutlineCurve<PotentialSide> curve;
  EXPECT_TRUE(curve.kind == CurveKind::boundary && curve.left_material == 0 &&
              curve.right_material == -1);
}

TEST(ReleasedFields, AreNumbersOrFunctions) {
  const ScalarField none;
  const ScalarField number = 2;
  const ScalarField of_position = [](Point p) { return p.y; };
  const VectorField pair{1.5, [](const Point& p, const Vector& n) { return p.x * n.y; }};
  const auto at = [](const ScalarField& field) { return field({3, 4}, {0, -1}); };
  EXPECT_THAT((std::vector{at(none), at(number), at(of_position), at(pair.x), at(pair.y)}),
              ElementsAre(0, 2, 4, 1.5, -3));
}

TEST(ReleasedGeometry, TypedCurvesAndCopies) {
  Geometry geometry;
  geometry.add_polygon("plate", {{-9, -9}, {9, -9}, {9, 9}, {-9, 9}});
  const Geometry before = geometry;
  geometry.add_circle("bore", {5, 5}, 1);
  geometry.add_arc("lens", {0, 0}, 1, 0, 180);
  geometry.add_polyline("lens", {{-1, 0}, {1, 0}});
  geometry.add_curve(
      "oval",
      [](double t) {
        return Point{std::cos(t) - 5, std::sin(t)};
      },
      0, 2 * pi);
  geometry.set_corner_angle(20);
  EXPECT_THROW(geometry.add_circle("bad", {0, 0}, -1), InputError);
  const Texts groups = geometry.groups();
  EXPECT_THAT(groups, UnorderedElementsAre("plate", "bore", "lens", "oval"));
  EXPECT_THAT(before.groups(), ElementsAre("plate"));

  PotentialProblem problem(geometry);
  problem.set_potential("*", 1);
  std::map<Text, double> lengths;
  for (const PotentialBoundary& group : solve(problem).boundaries())
    lengths[group.name] = group.length;
  EXPECT_NEAR(lengths.at("plate"), 72, limit);
  EXPECT_NEAR(lengths.at("bore"), 2 * pi, limit);
  EXPECT_NEAR(lengths.at("lens"), 2 + pi, limit);
  EXPECT_NEAR(lengths.at("oval"), 2 * pi, limit);
}

TEST(ReleasedGeometry, MeshFiles) {
  const MeshSummary summary = inspect_mesh(stored_files / "cells.msh");
  EXPECT_EQ(summary.loops, 1);
  EXPECT_NEAR(summary.area, 2, limit);
  EXPECT_THAT(summary.cell_groups, UnorderedElementsAre("soft", "hard"));
  EXPECT_THAT(read_mesh((stored_files / "square.msh").string()).groups(),
              UnorderedElementsAre("left", "right side", "top", "4"));
  EXPECT_THROW((void)read_mesh("absent.msh"), InputError);
  EXPECT_THROW((void)inspect_mesh("absent.msh"), InputError);
}

/// The square from (0, 0) to (4, 4), with the groups "left", "right side", "top" and "4".
Geometry square() {
  return read_mesh(stored_files / "square.msh");
}

Geometry unit_crack() {
  Geometry geometry;
  geometry.add_polyline("flaw", {{-1, 0}, {1, 0}});
  return geometry;
}

Geometry unit_circle() {
  Geometry geometry;
  geometry.add_circle("rim", {0, 0}, 1);
  return geometry;
}

TEST(ReleasedErrors, ComeFromTheSetterOrTheSolveAndChangeNothing) {
  EXPECT_EQ(InputError("cause").group(), "");
  EXPECT_EQ(InputError("cause", "top").group(), "top");
  EXPECT_STREQ(InputError("cause").what(), "cause");

  PotentialProblem problem(square());
  problem.set_potential("top", 3);
  problem.check_group("top");
  EXPECT_THROW(problem.check_group("tpo"), InputError);
  EXPECT_THROW(problem.set_flux("tpo", 1), InputError);
  EXPECT_THROW(problem.set_potential("top", 5), InputError);
  EXPECT_NEAR(solve(problem).evaluate({{1, 1}}).at(0).potential.value(), 3, limit);

  ElasticProblem unbalanced(square(), {1, 0.25});
  unbalanced.set_traction("top", {0, 1});
  EXPECT_THROW((void)solve(unbalanced), InputError);
  EXPECT_THROW((void)grow(ElasticProblem(unit_crack(), {1, 0.25}), {}), InputError);
}

TEST(ReleasedPotential, InteriorConditions) {
  Geometry geometry = square();
  geometry.add_polyline("foil", {{3, 1}, {3, 2}});
  PotentialProblem problem(geometry, {.conductivity = 3});  // All agree with u = 1 + x.
  Problem& common = problem;
  common.set_domain(Domain::interior);
  common.define_group("inlet", [](Point p) { return p.x < 1e-9; });
  problem.set_potential("inlet", [](Point p) { return 1 + p.x; });
  problem.set_robin("right side", 2, 6.5);
  problem.set_floating("foil", 0);
  problem.set_flux("*", [](Point, Vector n) { return 3 * n.x; });

  const PotentialSolution solution = solve(problem, {.probes = {{2, 3}, {5, 5}}});
  const std::vector<PotentialProbe> probes = solution.probes();
  EXPECT_NEAR(probes.at(0).potential.value(), 3, limit);
  EXPECT_NEAR(probes.at(0).gradient.value().x, 1, limit);
  EXPECT_FALSE(probes.at(1).potential);
  EXPECT_EQ(solution.remote_constant(), std::nullopt);
  const Texts warnings = solution.warnings();
  EXPECT_FALSE(warnings.empty());

  const std::vector<PotentialBoundary> groups = solution.boundaries();
  const auto outlet = std::ranges::find(groups, "right side", &PotentialBoundary::name);
  ASSERT_NE(outlet, groups.end());
  EXPECT_NEAR(outlet->flux.value(), 12, limit);
  EXPECT_NEAR(outlet->mean_potential, 5, limit);
  EXPECT_NEAR(outlet->peak_flux_density.value.value(), 3, derivative_limit);
}

TEST(ReleasedPotential, RemoteLoadsCracksAndRegions) {
  PotentialProblem wire(unit_circle());  // u = 5 + ln(r).
  wire.set_potential("rim", 5);
  wire.set_remote_flux(2 * pi);
  EXPECT_NEAR(solve(wire, {}).remote_constant().value(), 5, limit);

  PotentialProblem cracked(unit_crack(), Conductor{2});
  cracked.add_crack("flaw");
  cracked.set_remote_gradient({0, 1});
  const PotentialSolution solution = solve(cracked);
  const std::vector<PotentialTip> tips = solution.tips();
  const std::vector<CrackProfile<PotentialJump>> cracks = solution.cracks();
  EXPECT_NEAR(tips.at(1).KIII, 2 * std::sqrt(pi), limit);
  EXPECT_NEAR(cracks.at(0).length, 2, limit);

  PotentialProblem fibre(unit_circle());
  fibre.add_region("rim", {3});
  fibre.set_remote_gradient({1, 0});
  const PotentialSolution bonded = solve(fibre, {.coverage = Coverage::everywhere});
  EXPECT_NEAR(bonded.evaluate({{0.1, 0.2}}).at(0).gradient.value().x, 0.5, limit);
  const std::vector<int> materials = materials_at(bonded, {{0, 0}, {2, 0}});
  EXPECT_THAT(materials, ElementsAre(1, 0));
  const Outline<PotentialSide> curves = outline(bonded);
  EXPECT_EQ(curves.domain, Domain::exterior);
  EXPECT_EQ(curves.curves.at(0).kind, CurveKind::interface);
}

TEST(ReleasedElasticity, InteriorConditions) {
  Geometry geometry = square();
  geometry.add_circle("bore", {1, 1}, 0.5);
  geometry.add_circle("grain", {3, 3}, 0.5);
  // All agree with a pressure of 1, under which u = -0.75 (x, y) in both materials.
  ElasticProblem problem(geometry, {.young = 1, .poisson = 0.25, .plane = Plane::stress});
  problem.add_region("grain", {0.8, 0.4, Plane::stress});
  problem.set_displacement_x("left", 0);
  problem.set_displacement_y("4", 0.0);
  problem.set_displacement_normal("right side", -3);
  problem.set_displacement(
      "bore", {[](Point p) { return -0.75 * p.x; }, [](Point p) { return -0.75 * p.y; }});
  ElasticProblem pressed = problem;
  pressed.set_pressure("top", 1);
  problem.set_traction("top", {.y = -1});

  for (const ElasticProblem& each : {problem, pressed}) {
    const ElasticSolution solution = solve(each, {.probes = {{2, 2}}});
    const std::vector<ElasticProbe> probes = solution.probes();
    EXPECT_NEAR(probes.at(0).displacement.value().y, -1.5, limit);
    EXPECT_NEAR(solution.evaluate({{3, 3}}).at(0).stress.value().xx, -1, limit);
    const std::vector<ElasticBoundary> groups = solution.boundaries();
    const auto left = std::ranges::find(groups, "left", &ElasticBoundary::name);
    ASSERT_NE(left, groups.end());
    EXPECT_NEAR(left->force.value().x, 4, limit);

    const Outline<ElasticSide> curves = outline(solution);
    const auto roller = std::ranges::find(curves.curves, "left", &OutlineCurve<ElasticSide>::name);
    ASSERT_NE(roller, curves.curves.end());
    EXPECT_THAT(roller->conditions, ElementsAre("displacement_x"));
    EXPECT_NEAR(roller->left.at(1).traction.value().x, 1, derivative_limit);
  }
}

ElasticProblem griffith(Stress remote) {
  ElasticProblem problem(unit_crack(), {200, 0.25});
  problem.add_crack("flaw");
  problem.set_remote_stress(remote);
  return problem;
}

TEST(ReleasedElasticity, CrackLoadsAndFriction) {
  ElasticProblem loaded(unit_crack(), {200, 0.25});
  ElasticProblem pressed = loaded;
  loaded.add_crack("flaw", 2, 1);
  pressed.add_crack("flaw", [](Point) { return 3; });
  const std::vector<ElasticTip> tips = solve(loaded).tips();
  EXPECT_NEAR(tips.at(0).KI, 2 * std::sqrt(pi), limit);
  EXPECT_NEAR(tips.at(0).KII, std::sqrt(pi), limit);
  EXPECT_NEAR(solve(pressed).tips().at(0).KII, 0, limit);

  ElasticProblem rubbing = griffith({.xx = 0, .yy = -2, .xy = 1.5});
  rubbing.set_friction("flaw", 0.25);
  const ElasticSolution solution = solve(rubbing);
  const std::vector<ContactStretch> contact = solution.contact();
  const std::vector<CrackProfile<ElasticJump>> cracks = solution.cracks();
  EXPECT_EQ(contact.at(0).state, ContactState::slip);
  EXPECT_GT(cracks.at(0).points.at(1).sliding, 0);
  EXPECT_NEAR(solution.tips().at(0).KII, std::sqrt(pi), limit);
}

TEST(ReleasedSolve, OptionsAndHistory) {
  for (const Method method : {Method::dense, Method::fast}) {
    std::size_t n_rounds = 0;
    const Solution solution =
        solve(griffith({1, 2, 3}), {.tolerance = 1e-8,
                                    .probes = {},
                                    .n_threads = 1,
                                    .coverage = Coverage::probes,
                                    .method = method,
                                    .on_progress = [&](const Round&) { ++n_rounds; }});
    const std::vector<Round> history = solution.history();
    static_assert(std::same_as<decltype(solution.n_unknowns()), int>);
    EXPECT_TRUE(solution.converged());
    EXPECT_LE(solution.error_estimate(), 1e-8);
    EXPECT_GT(solution.n_unknowns(), 0);
    EXPECT_EQ(solution.method(), method);
    EXPECT_EQ(history.size(), n_rounds);
    EXPECT_EQ(history.at(0).change, std::nullopt);
  }
}

TEST(ReleasedSolve, ASolverKeepsItsFactors) {
  Solver solver({.tolerance = 1e-6, .method = Method::dense});
  EXPECT_EQ(solver.n_factorisations(), 0);
  const ElasticSolution first = solver.solve(griffith({.yy = 1}));
  const int n_factorisations = solver.n_factorisations();
  EXPECT_GT(n_factorisations, 0);
  EXPECT_NEAR(solver.solve(griffith({.xy = 2})).tips().at(0).KII, 2 * std::sqrt(pi), limit);
  EXPECT_EQ(solver.n_factorisations(), n_factorisations);
  EXPECT_NEAR(first.tips().at(0).KI, std::sqrt(pi), limit);

  PotentialProblem disc(unit_circle());
  disc.set_potential("rim", 2);
  const PotentialSolution other = Solver().solve(disc);
  EXPECT_NEAR(other.boundaries().at(0).mean_potential, 2, limit);
}

TEST(ReleasedGrowth, Life) {
  // K = sqrt(pi a), so da/dN = (0.5 K)^2 takes 4 ln(a) / pi cycles from a = 1.
  const Growth growth =
      grow(griffith({.yy = 1}),
           {.increment = 0.25, .steps = 2, .paris = ParisLaw{.C = 1, .m = 2}, .load_ratio = 0.5},
           {.tolerance = 1e-6});
  Members<GrowthStop, MaybeNumber, std::vector<GrowthStep>, std::vector<GrowthPath>,
          ElasticSolution>::expect(growth, &Growth::stop, &Growth::cycles, &Growth::steps,
                                   &Growth::paths, &Growth::solution);
  EXPECT_EQ(growth.stop, GrowthStop::steps);
  EXPECT_NEAR(growth.cycles.value() / (4 * std::log(1.5) / pi), 1, growth_limit);
  const GrowingTip& tip = growth.steps.at(2).tips.at(0);
  EXPECT_NEAR(tip.extension, 0.5, growth_limit);
  EXPECT_NEAR(growth.paths.at(tip.path).points.back().x, tip.position.x, limit);
  EXPECT_NEAR(growth.solution.tips().at(0).KI, tip.K_eq, limit);
}

TEST(ReleasedGrowth, Stops) {
  const ElasticProblem problem = griffith({.yy = 1});
  EXPECT_EQ(grow(problem, {0.25, 2}).cycles, std::nullopt);
  EXPECT_EQ(grow(problem, {.increment = 0.25, .steps = 2, .threshold = 2}).stop,
            GrowthStop::arrested);
  EXPECT_EQ(grow(problem, {.increment = 0.25, .steps = 2, .toughness = 2}).stop,
            GrowthStop::toughness);
  EXPECT_EQ(
      grow(problem,
           {.increment = 0.25, .steps = 2, .on_step = [](const GrowthStep&) { return false; }})
          .stop,
      GrowthStop::interrupted);
}

}  // namespace
