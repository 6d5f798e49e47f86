#include "io/formats/csv.hpp"

#include <initializer_list>

#include "io/encoding.hpp"

namespace kerf::io {

namespace {

constexpr std::string_view potential_fields = "potential,gradient_x,gradient_y";
constexpr std::string_view elastic_fields =
    "displacement_x,displacement_y,stress_xx,stress_yy,stress_xy";

/// Adds a cell and a comma for each number. The cell of one that does not exist is empty.
void add(std::string& text, std::initializer_list<double> numbers) {
  for (const double number : numbers) {
    if (std::isfinite(number)) append_number(text, number + 0.0);
    text += ',';
  }
}

void end_row(std::string& text) {
  text.back() = '\n';
}

void add_row(std::string& text, const std::string& name, std::initializer_list<double> numbers) {
  text += csv_text(name) + ',';
  add(text, numbers);
  end_row(text);
}

void add_fields(std::string& text, const Sample& sample, bool is_elastic) {
  const auto [first, second, third] = sample.gradient;
  if (is_elastic) {
    add(text, {sample.value.real(), sample.value.imag(), first, second, third});
  } else {
    add(text, {sample.value.real(), first, second});
  }
}

template <class Probe>
std::string probe_table(const std::vector<Probe>& probes, bool is_elastic) {
  std::string text = "x,y,";
  text += is_elastic ? elastic_fields : potential_fields;
  text += ",error_estimate\n";
  for (const Probe& probe : probes) {
    add(text, {probe.position.x, probe.position.y});
    add_fields(text, to_sample(probe), is_elastic);
    add(text, {probe.error_estimate});
    end_row(text);
  }
  return text;
}

std::string_view name_of_kind(CurveKind kind) {
  switch (kind) {
    case CurveKind::crack:
      return "crack";
    case CurveKind::electrode:
      return "electrode";
    case CurveKind::interface:
      return "interface";
    case CurveKind::boundary:
      break;
  }
  return "boundary";
}

double hoop_stress(const Sample& sample, Complex normal) {
  const auto [xx, yy, xy] = sample.gradient;
  const double nx = normal.real();
  const double ny = normal.imag();
  return xx * ny * ny + yy * nx * nx - 2 * xy * nx * ny;
}

void add_side(std::string& text, const Scene& scene, std::size_t number, int side) {
  const SampledCurve& curve = scene.curves[number];
  const std::string start = csv_text(curve.name) + ',' + std::to_string(number + 1) + ',' +
                            std::string(name_of_kind(curve.kind)) +
                            (side == 0 ? ",left," : ",right,");
  for (std::size_t i = 0; i < curve.sides[side].size(); ++i) {
    const Sample& sample = curve.sides[side][i];
    const Complex normal = side == 0 ? curve.normals[i] : -curve.normals[i];
    text += start;
    add(text, {curve.points[i].real(), curve.points[i].imag(), normal.real(), normal.imag()});
    add_fields(text, sample, scene.is_elastic());
    add(text, {sample.load.real()});
    if (scene.is_elastic()) add(text, {sample.load.imag(), hoop_stress(sample, normal)});
    add(text, {sample.error_estimate, static_cast<double>(sample.material)});
    if (!curve.contact.empty()) text += name_of(curve.state_at(i));
    if (scene.is_elastic()) text += ',';
    end_row(text);
  }
}

}  // namespace

std::string tips_csv(const std::vector<PotentialTip>& tips) {
  std::string text = "crack,x,y,KIII,energy_release_rate\n";
  for (const PotentialTip& tip : tips) {
    add_row(text, tip.crack, {tip.position.x, tip.position.y, tip.KIII, tip.energy_release_rate});
  }
  return text;
}

std::string tips_csv(const std::vector<ElasticTip>& tips) {
  std::string text = "crack,x,y,KI,KII,T,kink_angle,energy_release_rate\n";
  for (const ElasticTip& tip : tips) {
    add_row(text, tip.crack,
            {tip.position.x, tip.position.y, tip.KI, tip.KII, tip.T, tip.kink_angle,
             tip.energy_release_rate});
  }
  return text;
}

std::string probes_csv(const std::vector<PotentialProbe>& probes) {
  return probe_table(probes, false);
}

std::string probes_csv(const std::vector<ElasticProbe>& probes) {
  return probe_table(probes, true);
}

std::string groups_csv(const std::vector<PotentialBoundary>& boundaries) {
  std::string text = "group,length,flux,mean_potential,peak_flux_density,peak_x,peak_y\n";
  for (const PotentialBoundary& group : boundaries) {
    const Peak& peak = group.peak_flux_density;
    add_row(text, group.name,
            {group.length, group.flux.value_or(missing), group.mean_potential,
             peak.value.value_or(missing), peak.position.x, peak.position.y});
  }
  return text;
}

std::string groups_csv(const std::vector<ElasticBoundary>& boundaries) {
  std::string text = "group,length,force_x,force_y,peak_hoop_stress,peak_x,peak_y\n";
  for (const ElasticBoundary& group : boundaries) {
    const Vector force = group.force.value_or(Vector{missing, missing});
    const Peak& peak = group.peak_hoop_stress;
    add_row(text, group.name,
            {group.length, force.x, force.y, peak.value.value_or(missing), peak.position.x,
             peak.position.y});
  }
  return text;
}

std::string contact_csv(const std::vector<ContactStretch>& stretches) {
  std::string text = "crack,state,from_x,from_y,to_x,to_y,length\n";
  for (const ContactStretch& stretch : stretches) {
    text += csv_text(stretch.crack) + ',' + name_of(stretch.state) + ',';
    add(text, {stretch.from.x, stretch.from.y, stretch.to.x, stretch.to.y, stretch.length});
    end_row(text);
  }
  return text;
}

std::string growth_csv(const std::vector<GrowthStep>& steps) {
  std::string text =
      "step,path,cycles,crack,x,y,extension,crack_length,KI,KII,K_eq,T,kink_angle,"
      "energy_release_rate\n";
  for (std::size_t n = 0; n < steps.size(); ++n) {
    for (const GrowingTip& tip : steps[n].tips) {
      text += std::to_string(n) + ',' + std::to_string(tip.path) + ',';
      add(text, {steps[n].cycles.value_or(missing)});
      add_row(text, tip.crack,
              {tip.position.x, tip.position.y, tip.extension, tip.crack_length, tip.KI, tip.KII,
               tip.K_eq, tip.T, tip.kink_angle, tip.energy_release_rate});
    }
  }
  return text;
}

std::string boundary_csv(const Scene& scene) {
  std::string text = "group,curve,kind,side,x,y,normal_x,normal_y,";
  text += scene.is_elastic() ? elastic_fields : potential_fields;
  text += scene.is_elastic() ? ",traction_x,traction_y,hoop_stress" : ",flux";
  text += scene.is_elastic() ? ",error_estimate,material,contact\n" : ",error_estimate,material\n";
  for (std::size_t number = 0; number < scene.curves.size(); ++number) {
    for (const int side : {0, 1}) add_side(text, scene, number, side);
  }
  return text;
}

}  // namespace kerf::io
