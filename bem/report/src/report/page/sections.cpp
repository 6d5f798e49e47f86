// To add a section, write a function that returns its Html, and list it in report_of().

#include "report/page/sections.hpp"

#include <fmt/format.h>

#include "io/formats/text.hpp"
#include "io/input/conditions.hpp"
#include "report/drawing/contour_plot.hpp"
#include "report/drawing/crack_plots.hpp"
#include "report/drawing/line_chart.hpp"
#include "report/drawing/setup_plot.hpp"
#include "report/page/growth_section.hpp"
#include "report/page/page.hpp"

namespace kerf::report {

namespace {

constexpr std::size_t most_drawn_probes = 200;
constexpr std::size_t most_charted_cracks = 6;
/// A crack that is shorter than this, relative to the picture, gets a close-up.
constexpr double small_crack = 0.15;

/// The tables of the problem file, but for its geometry and probes.
Html inputs_of(const ProblemFile& file) {
  std::vector<Labelled> items;
  if (file.inputs.size() > 1) items.emplace_back("Mesh", file.inputs[1].filename().string());
  std::size_t n_omitted = 0;
  const auto add = [&](const std::string& label, const Entry& entry) {
    if (items.size() == Table::most_rows) {
      ++n_omitted;
    } else if (const std::string text = entry.display(); !text.empty()) {
      items.emplace_back(label, text);
    }
  };
  for (const Entry& entry : file.root.members()) {
    std::string label = entry.key();
    if (label == "corner_angle") add("Corner angle", entry);
    if (!entry.is_table() || label == "output") continue;
    label[0] += 'A' - 'a';
    const std::vector<Entry> members = entry.members();
    if (entry.key() == "remote" || entry.key() == "growth" || entry.key() == "material") {
      add(label, entry);
    } else {
      for (const Entry& table : members) add(label + " \u201c" + table.key() + "\u201d", table);
    }
  }
  if (n_omitted > 0) items.emplace_back("And others", std::to_string(n_omitted));
  return definitions(items);
}

Html problem_section(const ProblemFile& file, const Scene& scene,
                     const std::optional<Growth>& growth) {
  Setup setup{read_remote_stress(file.root), read_remote_gradient(file.root), {}};
  if (file.options.probes.size() <= most_drawn_probes) setup.probes = file.options.probes;
  if (growth) setup.paths = lines_of(growth->paths);
  std::string caption = "Geometry, loads and supports.";
  if (file.root.find("region")) caption += " Regions of other materials are tinted.";
  if (scene.domain == Domain::exterior) caption += " The domain goes on without end.";
  if (!setup.probes.empty()) caption += " Small circles are probes.";
  return (scene.curves.empty() ? Html{} : figure(setup_plot(scene, setup), caption)) +
         inputs_of(file);
}

Html field_section(const Scene& scene) {
  if (scene.field.triangles.empty()) return {};
  std::vector<Labelled> pictures;
  for (const Quantity& quantity : quantities_of(scene)) {
    pictures.emplace_back(quantity.label, contour_plot(scene, quantity, scene.window));
  }
  return choice(pictures) +
         paragraph(fmt::format(
             "Colours are interpolated between {} points, 99% of which have an estimated relative "
             "error below {:.1e}. A pointed end of the colour bar means that values go on beyond "
             "it, as they do at a crack tip.",
             scene.field.points.size(), std::max(scene.field_error(), 1e-15)));
}

/// The first quantity in a window, on the deformed shape if there is one.
Html deformed_figure(const Scene& scene, const Box& window, std::string caption) {
  if (scene.field.triangles.empty()) return {};
  const Deformation deformation = deformation_for(scene, window);
  if (deformation.shift != 0.0) caption += " A rigid translation is left out.";
  return figure(contour_plot(scene, quantities_of(scene).front(), window, deformation), caption);
}

Html deformed_section(const Scene& scene) {
  if (deformation_for(scene, scene.window).magnification == 0) return {};
  return deformed_figure(scene, scene.window, "The stress, drawn on the deformed shape.");
}

template <class Jump>
Box extent_of(const CrackProfile<Jump>& crack) {
  Box box;
  for (const Jump& point : crack.points) box.add(to_complex(point.position));
  return box;
}

/// Of the crack with the most loaded tip, if it is hard to see in the whole.
template <class Tip, class Crack>
Html close_up(const Scene& scene, const std::vector<Tip>& tips, const std::vector<Crack>& cracks) {
  if (tips.empty()) return {};
  const Tip& tip = *std::ranges::max_element(tips, {}, &Tip::energy_release_rate);
  const auto distance = [&](const Crack& crack) {
    return std::min(std::abs(to_complex(crack.points.front().position) - to_complex(tip.position)),
                    std::abs(to_complex(crack.points.back().position) - to_complex(tip.position)));
  };
  const Box box = extent_of(*std::ranges::min_element(cracks, {}, distance));
  // Among very many cracks the field is too coarse for it.
  if (box.size() > small_crack * scene.window.size() || cracks.size() > 200) return {};
  const Complex half = box.size() * Complex(1.8, 1.25);
  const Complex center = (box.center() + to_complex(tip.position)) / 2.0;
  return deformed_figure(scene, {center - half, center + half},
                         "A close-up of the crack with the most loaded tip.");
}

/// One member of the jump along the cracks on which it is largest.
template <class Jump>
Html jump_chart(const std::vector<CrackProfile<Jump>>& cracks, double Jump::*member,
                const std::string& label, const std::string& caption, double noise) {
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t i = 0; i < cracks.size(); ++i) {
    double largest = 0;
    for (const Jump& point : cracks[i].points) largest = std::max(largest, std::abs(point.*member));
    if (largest > noise) order.emplace_back(-largest, i);
  }
  if (order.empty()) return {};
  std::ranges::sort(order);
  const bool has_all = order.size() <= most_charted_cracks;
  order.resize(std::min(order.size(), most_charted_cracks));
  std::vector<Series> series;
  for (const auto& [size, index] : order) {
    const CrackProfile<Jump>& crack = cracks[index];
    const Digits digits{crack.length, 1e-3};
    const Point start = crack.points.front().position;
    Series& one = series.emplace_back();
    one.label = fmt::format("{}, from ({}, {})", crack.name, digits.trimmed(start.x),
                            digits.trimmed(start.y));
    const double step = crack.length / static_cast<double>(crack.points.size() - 1);
    for (const Jump& point : crack.points) {
      one.points.push_back({step * static_cast<double>(one.points.size()), point.*member});
    }
  }
  return figure(line_chart({"Distance along the crack"}, {label}, series),
                caption + (has_all ? "." : ", on the cracks where it is largest."));
}

Html jump_charts(const std::vector<CrackProfile<PotentialJump>>& cracks, double /*accuracy*/) {
  return jump_chart(cracks, &PotentialJump::jump, "Jump", "The jump of the potential", 0);
}

Html jump_charts(const std::vector<CrackProfile<ElasticJump>>& cracks, double accuracy) {
  double largest = 0;
  for (const auto& crack : cracks) {
    for (const ElasticJump& point : crack.points) {
      largest = std::max({largest, std::abs(point.opening), std::abs(point.sliding)});
    }
  }
  const double noise = std::min(100 * accuracy, 0.01) * largest;
  return jump_chart(cracks, &ElasticJump::opening, "Opening", "The gap between the faces", noise) +
         jump_chart(cracks, &ElasticJump::sliding, "Sliding", "The slip of the faces", noise);
}

template <class S>
Html crack_section(const S& solution, const Table& tips, const Scene& scene, double accuracy) {
  const auto cracks = solution.cracks();
  if (cracks.empty()) return {};
  Html html = table_of(tips, "Those shown have the largest G, and tips.csv has all.");
  if (!html.markup.empty()) {
    html += paragraph(scene.is_elastic()
                          ? "KI and KII are the stress intensity factors, T is the stress along "
                            "the crack at its tip, and G is the energy release rate. The kink "
                            "angle is in degrees, counter-clockwise from straight ahead."
                          : "KIII is the intensity factor, and G is the energy release rate.");
  }
  return html + close_up(scene, solution.tips(), cracks) +
         side_by_side(jump_charts(cracks, accuracy));
}

Html contact_section(const Table& stretches, const Scene& scene) {
  const std::string picture = contact_plot(scene);
  return (picture.empty() ? Html{}
                          : figure(picture, "The state of the faces that have friction.")) +
         table_of(stretches, "contact.csv has all.");
}

Html convergence_section(const Solution& solution, double tolerance) {
  const std::vector<Round> history = solution.history();
  Series changes{"Change from the round before", {}, Series::Style::marked};
  Series limit{"Tolerance", {}, Series::Style::limit};
  for (const Round& round : history) {
    const double n = round.n_unknowns;
    limit.points.push_back({n, tolerance});
    if (round.change) changes.points.push_back({n, std::max(*round.change, 1e-16)});
  }
  int number = 0;
  Table table({"Round", "unknowns", "change"});
  table.add_rows(history, [&](const Round& round) -> std::vector<std::string> {
    return {std::to_string(++number), std::to_string(round.n_unknowns),
            round.change ? fmt::format("{:.1e}", *round.change) : "-"};
  });
  const std::string chart =
      line_chart({"Unknowns", true}, {"Relative change", true}, {changes, limit});
  return side_by_side(figure(chart, "") + figure(table_of(table, "").markup, "")) +
         paragraph(
             "Each round refines the boundary and solves again. The error estimate is "
             "the largest change in the stress intensity factors, the boundary totals and the "
             "probes, or the error from sharp corners, rounding or abrupt loads if that is larger. "
             "It is no bound, and does not cover errors in the model itself.");
}

std::string subtitle_of(const Scene& scene) {
  std::string text = "Potential problem";
  if (scene.is_elastic()) {
    text = scene.materials[0].plane == Plane::strain ? "Linear elasticity in plane strain"
                                                     : "Linear elasticity in plane stress";
  }
  return text + ". All values are in the units of the problem file.";
}

template <class S>
std::string report_of(const ProblemFile& file, const Result<S>& result, const Scene& scene) {
  const S& solution = result.solution;
  const double tolerance = file.options.tolerance;
  ResultTables tables = result_tables(result, tolerance, file.modulus);
  Page page(file.inputs.front().stem().string(), subtitle_of(scene));
  page.set_status(solution.converged() ? "Converged" : "Not converged", solution.converged());
  if (result.is_interrupted()) page.set_status("Interrupted", false);
  tables.highlights.emplace_back("Error estimate",
                                 fmt::format("{:.1e}", solution.error_estimate()));
  tables.highlights.emplace_back("Tolerance", fmt::format("{:g}", tolerance));
  page.set_summary(tiles(tables.highlights));

  page.add_section("Warnings", warning_list(result.warnings));
  page.add_section("Problem", problem_section(file, scene, result.growth));
  if (result.growth) {
    page.add_section("Growth", growth_section(*result.growth, *file.growth, tables, scene));
  }
  page.add_section("Field", field_section(scene));
  page.add_section("Deformed shape", deformed_section(scene));
  page.add_section("Cracks", crack_section(solution, tables.tips, scene,
                                           std::max(tolerance, solution.error_estimate())));
  page.add_section("Contact", contact_section(tables.contact, scene));
  page.add_section("Boundaries", table_of(tables.boundaries, "groups.csv has all."));
  page.add_section("Probes", table_of(tables.probes, "probes.csv has all."));
  page.add_section("Convergence", convergence_section(solution, tolerance));
  return page.text(fmt::format(
      "Solved from {} by kerf " KERF_VERSION
      ", with boundary elements and {} unknowns. Numbers in "
      "tables stop at the first digit that is in doubt, and a dash is a value that does not exist.",
      file.inputs.front().filename().string(), solution.n_unknowns()));
}

}  // namespace

std::string report_html(const ProblemFile& file, const PotentialResult& result,
                        const Scene& scene) {
  return report_of(file, result, scene);
}

std::string report_html(const ProblemFile& file, const ElasticResult& result, const Scene& scene) {
  return report_of(file, result, scene);
}

}  // namespace kerf::report
