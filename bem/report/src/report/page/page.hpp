#pragma once

// An HTML page that needs no other file and runs no script. Every string that goes in is plain
// text, except for SVG pictures and Html.

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/table.hpp"
#include "report/io_names.hpp"

namespace kerf::report {

struct Html {
  std::string markup;

  Html& operator+=(const Html& more) {
    markup += more.markup;
    return *this;
  }
  friend Html operator+(Html first, const Html& second) { return std::move(first += second); }
};

[[nodiscard]] Html paragraph(std::string_view text);
[[nodiscard]] Html figure(const std::string& svg, std::string_view caption);
/// Figures in a row, as far as there is room.
[[nodiscard]] Html side_by_side(const Html& figures);
/// Buttons that show one SVG picture at a time.
[[nodiscard]] Html choice(const std::vector<Labelled>& pictures);
/// `rest` says where the rows are that the table leaves out.
[[nodiscard]] Html table_of(const Table& table, std::string_view rest);
[[nodiscard]] Html definitions(const std::vector<Labelled>& items);
/// Values in large type.
[[nodiscard]] Html tiles(const std::vector<Labelled>& items);
[[nodiscard]] Html warning_list(const std::vector<std::string>& warnings);

class Page {
 public:
  Page(std::string title, std::string subtitle);

  /// A badge beside the title.
  void set_status(std::string_view text, bool is_good);
  /// Goes above the sections.
  void set_summary(Html summary) { summary_ = std::move(summary); }
  /// Adds a numbered section and a link to it, unless the body is empty.
  void add_section(std::string_view title, const Html& body);

  [[nodiscard]] std::string text(std::string_view footer) const;

 private:
  std::string title_;
  std::string subtitle_;
  Html status_;
  Html summary_;
  Html links_;
  Html sections_;
  int n_sections_ = 0;
};

}  // namespace kerf::report
