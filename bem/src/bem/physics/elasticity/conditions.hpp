#pragma once

#include "bem/physics/condition_kind.hpp"

namespace kerf::bem::elastic_conditions {

using Role = ConditionKind::Role;

/// t = -pressure n + shear i n.
inline Complex from_pressure(double pressure, double shear, Complex normal) {
  return Complex(-pressure, shear) * normal;
}

inline Complex along_y(double value, double /*unused*/, Complex /*normal*/) {
  return {0, value};
}

inline Complex along_normal(double value, double /*unused*/, Complex normal) {
  return value * normal;
}

inline constexpr ConditionKind crack{
    .name = "crack", .role = Role::crack, .companions = {"friction"}, .datum = from_pressure};
inline constexpr ConditionKind friction{.name = "friction", .role = Role::friction};
inline constexpr ConditionKind traction{
    .name = "traction",
    .role = Role::load,
    .companions = {"displacement_x", "displacement_y", "displacement_normal"}};
inline constexpr ConditionKind pressure{.name = "pressure",
                                        .role = Role::load,
                                        .companions = {"displacement_x", "displacement_y"},
                                        .datum = from_pressure};
inline constexpr ConditionKind displacement{
    .name = "displacement", .role = Role::hold, .holds = {true, true}};
inline constexpr ConditionKind displacement_x{.name = "displacement_x",
                                              .role = Role::hold,
                                              .holds = {true, false},
                                              .companions = {"displacement_y"}};
inline constexpr ConditionKind displacement_y{
    .name = "displacement_y", .role = Role::hold, .holds = {false, true}, .datum = along_y};
inline constexpr ConditionKind displacement_normal{.name = "displacement_normal",
                                                   .role = Role::hold,
                                                   .holds = {true, false},
                                                   .is_along_normal = true,
                                                   .datum = along_normal};

}  // namespace kerf::bem::elastic_conditions
