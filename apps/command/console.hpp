#pragma once

#include <string_view>

namespace kerf::command {

/// Writes to standard output. Throws std::system_error if the text does not get there.
void print(std::string_view text);

/// Write one message to standard error, with "?" for each control character but the line break.
/// Names come from users' files, and a terminal would obey an escape sequence in one.
/// @{
void print_warning(std::string_view message);
void print_error(std::string_view message);
/// @}

}  // namespace kerf::command
