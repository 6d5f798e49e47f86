#include "report/page/page.hpp"

#include <algorithm>
#include <functional>

#include "io/encoding.hpp"

namespace kerf::report {

namespace {

constexpr std::string_view head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
:root { --ink: #1d2733; --muted: #5b6775; --rule: #dde2e8; --tint: #f4f6f9; --accent: #1f5fbf; }
* { box-sizing: border-box; }
body { margin: 0; background: var(--tint); color: var(--ink); overflow-wrap: anywhere;
       font: 15px/1.5 "Segoe UI", Helvetica, Arial, sans-serif; }
main { max-width: 1000px; margin: 24px auto; padding: 40px min(48px, 4vw); background: white;
       border-top: 5px solid var(--accent); box-shadow: 0 1px 6px #1d273322; }
header { display: flex; gap: 16px; align-items: start; justify-content: space-between; }
h1 { margin: 0; font-size: 28px; line-height: 1.2; }
h2 { margin: 40px 0 16px; padding-bottom: 6px; font-size: 19px; break-after: avoid;
     border-bottom: 1px solid var(--rule); }
h2 span { margin-right: 12px; color: var(--accent); }
p, figcaption, footer { color: var(--muted); }
p { margin: 8px 0; }
figcaption, footer, section p { font-size: 13px; }
footer { margin-top: 40px; padding-top: 12px; border-top: 1px solid var(--rule); }
nav { display: flex; flex-wrap: wrap; gap: 4px 18px; font-size: 14px; }
nav a { color: var(--accent); text-decoration: none; }
.status { flex: none; padding: 4px 14px; border-radius: 16px; font-weight: 600; font-size: 14px; }
.good { background: #e1f3ea; color: #14613f; }
.bad { background: #fde4e2; color: #a61d1d; }
.tiles { display: flex; flex-wrap: wrap; gap: 12px; margin: 24px 0 20px; }
.tiles div { flex: 1 1 auto; padding: 12px 16px; background: var(--tint); border-radius: 6px; }
.tiles dt { color: var(--muted); font-size: 13px; }
.tiles dd { margin: 0; font-size: 20px; font-weight: 600; }
.definitions { margin: 16px 0; font-size: 14px; }
.definitions div { display: grid; grid-template-columns: 1fr 3fr; gap: 16px; padding: 5px 10px;
                   border-top: 1px solid var(--rule); }
.definitions dt { font-weight: 600; }
.definitions dd { margin: 0; }
.warnings { margin: 0; padding: 12px 16px 12px 36px; background: #fff6e0;
            border-left: 4px solid #e0a100; }
figure { margin: 12px 0; text-align: center; break-inside: avoid; }
figure > svg { max-width: 100%; height: auto; }
.row { display: flex; flex-wrap: wrap; gap: 0 16px; justify-content: center; }
.row figure { flex: 0 1 440px; }
.choice { display: flex; flex-wrap: wrap; gap: 6px; justify-content: center; }
.choice input { appearance: none; width: 0; margin: 0 -3px; outline: 0; }
.choice label { padding: 4px 10px; border: 1px solid var(--rule); border-radius: 5px;
                font-size: 13px; cursor: pointer; }
.choice label:hover { background: var(--tint); }
.choice input:checked + label { background: var(--accent); color: white; }
.choice input:focus-visible + label { outline: 2px solid var(--ink); }
.choice figure { display: none; order: 1; width: 100%; }
.choice input:checked + label + figure { display: block; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px;
        font-variant-numeric: tabular-nums; }
th, td { padding: 6px 10px; text-align: right; white-space: nowrap;
         border-bottom: 1px solid var(--rule); }
th { background: var(--tint); }
th:first-child, td:first-child { text-align: left; }
@media print {
  body { background: white; }
  main { margin: 0; padding: 0; border: 0; box-shadow: none; }
  nav, .choice label { display: none; }
  table { font-size: 11px; }
}
</style>
)";

constexpr std::size_t longest_text = 1000;

std::string element(std::string_view tag, std::string_view text) {
  const std::string name(tag);
  return '<' + name + '>' + markup_text(shortened(text, longest_text)) + "</" + name + '>';
}

Html description_list(const std::string& style, const std::vector<Labelled>& items) {
  if (items.empty()) return {};
  std::string markup = "<dl class=\"" + style + "\">\n";
  for (const auto& [term, value] : items) {
    markup += "<div>" + element("dt", term) + element("dd", value) + "</div>\n";
  }
  return {markup + "</dl>\n"};
}

}  // namespace

Html paragraph(std::string_view text) {
  return {element("p", text) + '\n'};
}

Html figure(const std::string& svg, std::string_view caption) {
  return {"<figure>\n" + svg + (caption.empty() ? "" : element("figcaption", caption)) +
          "</figure>\n"};
}

Html side_by_side(const Html& figures) {
  return {"<div class=\"row\">\n" + figures.markup + "</div>\n"};
}

Html choice(const std::vector<Labelled>& pictures) {
  if (pictures.empty()) return {};
  // The pictures tell this choice from any other on the page.
  const std::string name = "choice-" + std::to_string(std::hash<std::string>()(pictures[0].second));
  std::string markup = "<div class=\"choice\">\n";
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    const std::string id = '"' + name + '-' + std::to_string(i) + '"';
    markup.append(R"(<input type="radio" name=")").append(name).append("\" id=").append(id);
    markup.append(i == 0 ? " checked>" : ">").append("<label for=").append(id).append(">");
    markup += markup_text(pictures[i].first) + "</label>" + figure(pictures[i].second, "").markup;
  }
  return {markup + "</div>\n"};
}

Html table_of(const Table& table, std::string_view rest) {
  if (table.is_empty()) return {};
  std::string markup = "<div class=\"scroll\"><table>\n";
  for (const std::vector<std::string>& row : table.rows()) {
    markup += "<tr>";
    for (const std::string& cell : row) {
      markup += element(&row == &table.rows().front() ? "th" : "td", shortened(cell, 60));
    }
    markup += "</tr>\n";
  }
  Html html{markup + "</table></div>\n"};
  if (table.n_omitted() > 0) {
    html +=
        paragraph("There are " + std::to_string(table.n_omitted()) + " more. " + std::string(rest));
  }
  return html;
}

Html definitions(const std::vector<Labelled>& items) {
  return description_list("definitions", items);
}

Html tiles(const std::vector<Labelled>& items) {
  return description_list("tiles", items);
}

Html warning_list(const std::vector<std::string>& warnings) {
  if (warnings.empty()) return {};
  std::string markup = "<ul class=\"warnings\">\n";
  for (std::size_t i = 0; i < std::min(warnings.size(), Table::most_rows); ++i) {
    std::string sentence = warnings[i];
    if (sentence[0] >= 'a' && sentence[0] <= 'z') sentence[0] += 'A' - 'a';
    markup += element("li", sentence) + '\n';
  }
  if (warnings.size() > Table::most_rows) markup += element("li", "result.json lists more.");
  return {markup + "</ul>\n"};
}

Page::Page(std::string title, std::string subtitle)
    : title_(std::move(title)), subtitle_(std::move(subtitle)) {}

void Page::set_status(std::string_view text, bool is_good) {
  status_ = {std::string("<div class=\"status ") + (is_good ? "good" : "bad") + "\">" +
             markup_text(text) + "</div>"};
}

void Page::add_section(std::string_view title, const Html& body) {
  if (body.markup.empty()) return;
  const std::string number = std::to_string(++n_sections_);
  links_ += {"<a href=\"#section-" + number + "\">" + markup_text(title) + "</a>\n"};
  sections_ += {"<section id=\"section-" + number + "\">\n<h2>" + element("span", number) +
                markup_text(title) + "</h2>\n" + body.markup + "</section>\n"};
}

std::string Page::text(std::string_view footer) const {
  return std::string(head) + element("title", title_) + "\n</head>\n<body>\n<main>\n<header><div>" +
         element("h1", title_) + element("p", subtitle_) + "</div>" + status_.markup +
         "</header>\n" + summary_.markup + "<nav>\n" + links_.markup + "</nav>\n" +
         sections_.markup + element("footer", footer) + "\n</main>\n</body>\n</html>\n";
}

}  // namespace kerf::report
