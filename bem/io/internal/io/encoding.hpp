#pragma once

// Text and numbers as each kind of file needs them. Names come from users' files, so they may hold
// anything, and a binary mesh may even have bytes that are not UTF-8. Those become U+FFFD.

#include <string>
#include <string_view>

namespace kerf::io {

/// For the content or a quoted attribute of HTML and XML.
[[nodiscard]] std::string markup_text(std::string_view text);

/// In double quotes, for JSON and TOML.
[[nodiscard]] std::string quoted_text(std::string_view text);

/// In double quotes, with an apostrophe wherever a spreadsheet could see the start of a formula.
[[nodiscard]] std::string csv_text(std::string_view text);

/// For a terminal, which would obey an escape sequence in a name: "?" stands for each control
/// character but the line break.
[[nodiscard]] std::string terminal_text(std::string_view text);

/// At most this many characters, the last of which is an ellipsis if some were left out.
[[nodiscard]] std::string shortened(std::string_view text, std::size_t most);

/// In characters: the later bytes of a UTF-8 sequence do not count.
[[nodiscard]] std::size_t width_of(std::string_view text);

/// Appends the fewest digits that read back as the same double.
void append_number(std::string& text, double value);

[[nodiscard]] std::string base64(std::string_view bytes);

}  // namespace kerf::io
