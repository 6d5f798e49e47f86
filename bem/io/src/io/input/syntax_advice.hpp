#pragma once

#include <string>
#include <string_view>

namespace kerf::io {

/// The message for a line that is not valid TOML: the parser's complaint, the remedy if the line
/// shows one of the usual slips, and the line itself.
[[nodiscard]] std::string explain_syntax_error(std::string_view line, std::string_view complaint);

}  // namespace kerf::io
