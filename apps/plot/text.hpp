// Text in plots.
#pragma once

#include <string>
#include <string_view>

namespace eostar::plot {

/// Safe in XML and HTML, inside quotes too. Control characters and bytes that are not UTF-8 become U+FFFD.
std::string escape_xml(std::string_view text);

class Text {
 public:
  Text() = default;
  /// Shown as it stands, whatever it holds. Names from files and users take this way.
  explicit Text(std::string_view plain);
  /// With *italics*, _{subscripts} and ^{superscripts}, which do not nest.
  static Text formula(std::string_view markup);

  [[nodiscard]] bool empty() const { return content_.empty(); }
  /// The content of an SVG text element.
  [[nodiscard]] const std::string& content() const { return content_; }
  /// An estimate on the wide side, since the viewer chooses the font.
  [[nodiscard]] double width(double font_size) const { return width_ * font_size; }

 private:
  void append(std::string_view plain, double size, double drop, bool italic);

  std::string content_;
  double width_ = 0;  ///< In font sizes, as is the next.
  double drop_ = 0;   ///< Of the last span below the baseline.
};

}  // namespace eostar::plot
