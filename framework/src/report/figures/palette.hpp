#pragma once

#include <cstddef>
#include <string>

namespace ippkit {

/// How one method is drawn, in every figure and on the page.
struct MethodStyle {
  std::size_t method = 0;  ///< The page hides what has this number in `data-method`.
  std::string colour = "#0072b2";
  std::string dashes = "none";  ///< An SVG stroke-dasharray.

  /// The attributes of a line in this style.
  [[nodiscard]] std::string stroke(double width) const;
  /// `shapes` as an SVG group that the page can hide.
  [[nodiscard]] std::string group(const std::string& shapes) const;
};

/// No two methods get the same colour. The first six are Okabe and Ito's, which colour-blind
/// readers can tell apart; each further six also get dashes of their own.
MethodStyle method_style(std::size_t method);

}  // namespace ippkit
