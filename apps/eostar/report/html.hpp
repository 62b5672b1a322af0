// HTML in which text stays text: a string becomes markup only through these functions.
#pragma once

#include "plot/figure.hpp"

#include <string>
#include <string_view>

namespace eostar::app::report {

class Html {
 public:
  Html() = default;
  /// Shown as it stands, with its line breaks. Names from files and users take this way.
  static Html text(std::string_view plain);
  /// The same, but units and symbols such as Msun, fm^-3 and n_b are set in type.
  static Html prose(std::string_view plain);
  /// The tag is a literal, and may have attributes.
  static Html element(const char* tag, const Html& content);
  static Html figure(const plot::Figure& figure);

  Html& operator+=(const Html& more);
  friend Html operator+(Html first, const Html& second) { return first += second; }

  /// A whole page with this body, which loads nothing and runs nothing.
  [[nodiscard]] std::string page(std::string_view title) const;

 private:
  explicit Html(std::string markup) : markup_(std::move(markup)) {}

  std::string markup_;
};

}  // namespace eostar::app::report
