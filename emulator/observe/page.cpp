#include "emulator/observe/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "emulator/observe/text.hpp"

namespace hecaton::observe::page {
namespace {

constexpr std::string_view style = R"(
body { margin: 0 auto; padding: 24px; max-width: 1080px; color: #1c2430; background: #fff;
       font: 15px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 26px; overflow-wrap: anywhere; }
h2 { margin: 30px 0 0; font-size: 18px; }
p { margin: 2px 0 10px; color: #566273; }
pre { padding: 12px; background: #fdf3f0; border-left: 4px solid #c2410c; overflow-x: auto; }
.figures { display: flex; flex-wrap: wrap; gap: 12px; margin: 16px 0; }
.figures div { flex: 1; padding: 10px 14px; background: #f1f4f8; border-radius: 6px; }
.figures b { display: block; font-size: 21px; white-space: nowrap; }
.columns { display: flex; flex-wrap: wrap; gap: 0 36px; }
.columns > div { flex: 1 1 420px; min-width: 0; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 8px; text-align: right; border-bottom: 1px solid #e3e8ef; }
th:first-child, td:first-child { padding-left: 0; text-align: left; overflow-wrap: anywhere; }
td.bar { width: 28%; }
td.bar div { height: 11px; background: #2f6db3; border-radius: 2px; }
svg { max-width: 100%; height: auto; }
svg text { font-size: 11px; }
)";

}  // namespace

std::string document(std::string_view title, std::string_view subtitle,
                     std::string_view body_html) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{0}</title><style>{1}</style></head>
<body><h1>{0}</h1><p>{2}</p>
{3}</body></html>
)",
                     html_text(title), style, html_text(subtitle), body_html);
}

std::string section(std::string_view heading, std::string_view explanation, std::string_view html) {
  return html.empty() ? ""
                      : fmt::format("<h2>{}</h2><p>{}</p>\n{}\n", html_text(heading),
                                    html_text(explanation), html);
}

std::string columns(std::string_view left_html, std::string_view right_html) {
  return fmt::format(R"(<div class="columns"><div>{}</div><div>{}</div></div>)", left_html,
                     right_html);
}

std::string preformatted(std::string_view text) {
  return text.empty() ? "" : fmt::format("<pre>{}</pre>\n", html_text(text));
}

std::string figures(const std::vector<std::pair<std::string, std::string>>& labelled) {
  std::string html = R"(<div class="figures">)";
  for (const auto& [label, figure] : labelled) {
    html += fmt::format("<div><b>{}</b>{}</div>", html_text(figure), html_text(label));
  }
  return html + "</div>\n";
}

std::string table(const std::vector<std::string>& headings, const std::vector<Row>& rows) {
  if (rows.empty()) {
    return "";
  }
  std::string html = "<table><tr>";
  for (const std::string& heading : headings) {
    const bool before_bar = &heading == headings.data() && rows.front().share >= 0;
    html += fmt::format("<th{}>{}</th>", before_bar ? R"( colspan="2")" : "", html_text(heading));
  }
  for (const Row& row : rows) {
    html += fmt::format("</tr>\n<tr title=\"{}\">", html_text(row.hint));
    for (const std::string& cell : row.cells) {
      html += fmt::format("<td>{}</td>", html_text(cell));
      if (&cell == row.cells.data() && row.share >= 0) {
        html += fmt::format(R"(<td class="bar"><div style="width:{:.1f}%"></div></td>)",
                            100 * row.share);
      }
    }
  }
  return html + "</tr></table>";
}

std::string heat_map(std::string_view cell_name, const std::vector<u64>& values,
                     std::size_t width) {
  constexpr std::size_t widest = 500;
  constexpr std::size_t labelled_from = 24;
  if (values.empty()) {
    return "";
  }
  const std::size_t side = std::clamp<std::size_t>(widest / width, 8, 56);
  const u64 most = std::ranges::max(values);
  std::string svg =
      fmt::format(R"(<svg role="img" width="{0}" height="{1}" viewBox="0 0 {0} {1}">)",
                  width * side, (values.size() + width - 1) / width * side);
  for (std::size_t index = 0; index < values.size(); ++index) {
    const double heat =
        std::sqrt(static_cast<double>(values[index]) / static_cast<double>(std::max<u64>(most, 1)));
    const std::size_t x = index % width * side;
    const std::size_t y = index / width * side;
    svg += fmt::format(
        R"svg(<g><title>{} {}: {}</title>)svg"
        R"svg(<rect x="{}" y="{}" width="{}" height="{}" fill="hsl({:.0f},80%,{:.0f}%)"/>)svg",
        html_text(cell_name), index, grouped(values[index]), x, y, side - 2, side - 2,
        40 - (32 * heat), 96 - (58 * heat));
    if (side >= labelled_from) {
      svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle" fill="{}">{}</text>)",
                         x + (side / 2) - 1, y + (side / 2) + 3, heat > 0.7 ? "#fff" : "#1c2430",
                         index);
    }
    svg += "</g>\n";
  }
  return fmt::format("{}</svg><p>The darkest is {}.</p>", svg, grouped(most));
}

}  // namespace hecaton::observe::page
