#include "io/formats/json.hpp"

#include <vector>

#include "io/formats/json_writer.hpp"

namespace kerf::io {

// These are static and not in an unnamed namespace, where the writer's templates would miss them.
// NOLINTBEGIN(misc-use-anonymous-namespace)

static void write(JsonWriter& json, const Stress& stress) {
  json.open('[');
  for (const double component : {stress.xx, stress.yy, stress.xy}) json.number(component);
  json.close(']');
}

static void write(JsonWriter& json, const Peak& peak) {
  json.open('{')
      .field("value", peak.value)
      .field("position", peak.position)
      .field("error_estimate", peak.error_estimate)
      .close('}');
}

static void write(JsonWriter& json, const PotentialTip& tip) {
  json.open('{')
      .field("crack", tip.crack)
      .field("position", tip.position)
      .field("KIII", tip.KIII)
      .field("energy_release_rate", tip.energy_release_rate)
      .close('}');
}

/// Leaves the object open.
static JsonWriter& open_tip(JsonWriter& json, const ElasticTip& tip) {
  return json.open('{')
      .field("crack", tip.crack)
      .field("position", tip.position)
      .field("KI", tip.KI)
      .field("KII", tip.KII)
      .field("T", tip.T)
      .field("kink_angle", tip.kink_angle)
      .field("energy_release_rate", tip.energy_release_rate);
}

static void write(JsonWriter& json, const ElasticTip& tip) {
  open_tip(json, tip).close('}');
}

static void write(JsonWriter& json, const GrowingTip& tip) {
  open_tip(json, tip)
      .field("K_eq", tip.K_eq)
      .field("path", tip.path)
      .field("extension", tip.extension)
      .field("crack_length", tip.crack_length)
      .close('}');
}

static void write(JsonWriter& json, const GrowthStep& step) {
  json.open('{').field("cycles", step.cycles).field("tips", step.tips).close('}');
}

static void write(JsonWriter& json, const GrowthPath& path) {
  json.open('{')
      .field("crack", path.crack)
      .field("joined", path.joined)
      .field("points", path.points)
      .close('}');
}

static void write(JsonWriter& json, const Growth& growth) {
  json.open('{')
      .field("stop", name_of(growth.stop))
      .field("cycles", growth.cycles)
      .field("steps", growth.steps)
      .field("paths", growth.paths)
      .close('}');
}

static void write(JsonWriter& json, const ContactStretch& stretch) {
  json.open('{')
      .field("crack", stretch.crack)
      .field("state", name_of(stretch.state))
      .field("from", stretch.from)
      .field("to", stretch.to)
      .field("length", stretch.length)
      .close('}');
}

static void write(JsonWriter& json, const PotentialProbe& probe) {
  json.open('{')
      .field("position", probe.position)
      .field("potential", probe.potential)
      .field("gradient", probe.gradient)
      .field("error_estimate", probe.error_estimate)
      .close('}');
}

static void write(JsonWriter& json, const ElasticProbe& probe) {
  json.open('{')
      .field("position", probe.position)
      .field("displacement", probe.displacement)
      .field("stress", probe.stress)
      .field("error_estimate", probe.error_estimate)
      .close('}');
}

static void write(JsonWriter& json, const PotentialBoundary& boundary) {
  json.open('{')
      .field("length", boundary.length)
      .field("flux", boundary.flux)
      .field("mean_potential", boundary.mean_potential)
      .field("peak_flux_density", boundary.peak_flux_density)
      .close('}');
}

static void write(JsonWriter& json, const ElasticBoundary& boundary) {
  json.open('{')
      .field("length", boundary.length)
      .field("force", boundary.force)
      .field("peak_hoop_stress", boundary.peak_hoop_stress)
      .close('}');
}

static void write(JsonWriter& json, const PotentialJump& point) {
  json.open('{').field("position", point.position).field("jump", point.jump).close('}');
}

static void write(JsonWriter& json, const ElasticJump& point) {
  json.open('{')
      .field("position", point.position)
      .field("opening", point.opening)
      .field("sliding", point.sliding)
      .close('}');
}

template <class Jump>
static void write(JsonWriter& json, const CrackProfile<Jump>& crack) {
  json.open('{')
      .field("name", crack.name)
      .field("length", crack.length)
      .field("points", crack.points)
      .close('}');
}

// NOLINTEND(misc-use-anonymous-namespace)

namespace {

template <class S>
JsonWriter common_fields(const Result<S>& result) {
  const S& solution = result.solution;
  JsonWriter json;
  json.field("format", json_format)
      .field("converged", solution.converged())
      .field("error_estimate", solution.error_estimate())
      .field("unknowns", solution.n_unknowns())
      .field("method", solution.method() == Method::fast ? "fast" : "dense")
      .field("tips", solution.tips())
      .field("probes", solution.probes());
  json.key("boundaries").open('{');
  for (const auto& boundary : solution.boundaries()) json.field(boundary.name, boundary);
  json.close('}').field("cracks", solution.cracks()).field("warnings", result.warnings);
  return json;
}

}  // namespace

std::string result_json(const PotentialResult& result) {
  JsonWriter json = common_fields(result);
  if (const auto constant = result.solution.remote_constant()) {
    json.key("remote").open('{').field("constant", *constant).close('}');
  }
  return json.finish();
}

std::string result_json(const ElasticResult& result) {
  JsonWriter json = common_fields(result);
  json.field("contact", result.solution.contact());
  if (result.growth) json.field("growth", *result.growth);
  return json.finish();
}

}  // namespace kerf::io
