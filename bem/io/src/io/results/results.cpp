#include "io/results/results.hpp"

#include <utility>

namespace kerf::io {

namespace {

std::pair<const char*, const char*> name_and_reason(GrowthStop stop) {
  switch (stop) {
    case GrowthStop::toughness:
      return {"toughness", "a tip reached the toughness"};
    case GrowthStop::severed:
      return {"severed", "the next step would cut the body apart"};
    case GrowthStop::arrested:
      return {"arrested", "no tip can advance"};
    case GrowthStop::interrupted:
      return {"interrupted", "the run was interrupted"};
    case GrowthStop::steps:
      break;
  }
  return {"steps", "all steps were taken"};
}

}  // namespace

const char* name_of(ContactState state) {
  if (state == ContactState::open) return "open";
  return state == ContactState::stick ? "stick" : "slip";
}

const char* name_of(GrowthStop stop) {
  return name_and_reason(stop).first;
}

const char* reason_for(GrowthStop stop) {
  return name_and_reason(stop).second;
}

}  // namespace kerf::io
