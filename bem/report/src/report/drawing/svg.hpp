#pragma once

// Positions here are in pixels, with y downwards. Styles are attributes and there are no ids, so a
// picture stands alone or within a page.

#include <string>
#include <string_view>
#include <vector>

#include "report/io_names.hpp"

namespace kerf::report {

namespace colour {
constexpr std::string_view ink = "#1d2733";
constexpr std::string_view muted = "#5b6775";
constexpr std::string_view rule = "#c9d0d8";
constexpr std::string_view crack = "#c62828";
/// Colours that are told apart easily. They repeat after eight.
[[nodiscard]] std::string_view of_series(std::size_t index);
}  // namespace colour

struct Stroke {
  std::string_view colour = colour::ink;
  double width = 1;
  bool is_dashed = false;
};

enum class Anchor { start, middle, end };

struct Font {
  Anchor anchor = Anchor::middle;
  std::string_view colour = colour::muted;
  double size = 12;
  bool is_upright = false;  ///< Turned to read upwards.
  bool has_halo = false;    ///< A white rim, for text over lines.

  /// About as wide as common fonts make it.
  [[nodiscard]] double width(std::string_view text) const;
};

class Svg {
 public:
  /// The title is for screen readers.
  Svg(Complex size, std::string_view title);

  /// Draws what lies in `clip`. Very many lines become an image, so that the size stays bounded.
  void lines(const std::vector<Polyline>& lines, const Stroke& stroke, const Box& clip);
  void line(const Polyline& points, const Stroke& stroke);
  void polygon(const Polyline& points, std::string_view fill);
  void rectangle(const Box& box, std::string_view fill);
  void frame(const Box& box, const Stroke& stroke);
  void disc(Complex center, double radius, std::string_view fill, std::string_view rim = "white");
  void arrow(Complex tail, Complex head, std::string_view colour);
  /// `at` is level with the middle of the letters.
  void text(Complex at, std::string_view text, const Font& font);
  void image(const Box& box, std::string_view png);

  [[nodiscard]] std::string finish() const { return text_ + "</svg>\n"; }

 private:
  void path(const std::vector<Polyline>& lines, const Stroke& stroke);

  std::string text_;
};

}  // namespace kerf::report
