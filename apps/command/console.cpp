#include "console.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <string>
#include <system_error>

namespace kerf::command {

namespace {

void print_message(std::string_view prefix, std::string_view message) {
  std::string line = std::string(prefix).append(message) + '\n';
  std::ranges::replace_if(
      line, [](unsigned char c) { return (c < ' ' && c != '\n') || c == 0x7f; }, '?');
  std::fputs(line.c_str(), stderr);
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

void print_warning(std::string_view message) {
  print_message("warning: ", message);
}

void print_error(std::string_view message) {
  print_message("error: ", message);
}

}  // namespace kerf::command
