#pragma once

#include "bem/physics/condition_kind.hpp"

namespace kerf::bem::potential_conditions {

using Role = ConditionKind::Role;

inline constexpr ConditionKind crack{.name = "crack", .role = Role::crack};
inline constexpr ConditionKind flux{.name = "flux", .role = Role::load};
inline constexpr ConditionKind robin{.name = "robin", .role = Role::spring};
inline constexpr ConditionKind potential{
    .name = "potential", .role = Role::hold, .holds = {true, false}, .makes_electrode = true};
inline constexpr ConditionKind floating{
    .name = "floating", .role = Role::floating, .holds = {true, false}, .makes_electrode = true};

}  // namespace kerf::bem::potential_conditions
