#include "report/figures/palette.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdint>

namespace ippkit {
namespace {

constexpr std::array kColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
                              "#7a4fb5", "#8c510a", "#6b9a00", "#e7298a", "#1b3a6b", "#b2182b",
                              "#00b3b3", "#a39200", "#005a32", "#ff7f7f", "#4d4dff", "#800060",
                              "#33c24d", "#c44dff", "#a6761d", "#5f7f8f", "#ff3300", "#9e9ac8"};
constexpr std::array kDashes{"none", "7 3", "2.5 2", "8 3 2 3"};
constexpr std::size_t kPerDashes = 6;

/// An odd factor visits each of the 2^21 colours whose channels run from 48 to 175 once.
std::string further_colour(std::size_t number) {
  const std::uint32_t bits = static_cast<std::uint32_t>(number) * 1'296'111U;
  const auto channel = [&](unsigned shift) { return 48 + ((bits >> shift) & 127U); };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(14), channel(7), channel(0));
}

}  // namespace

std::string MethodStyle::stroke(double width) const {
  return fmt::format(
      R"(fill="none" stroke="{}" stroke-width="{}" stroke-dasharray="{}" stroke-linejoin="round")",
      colour, width, dashes);
}

std::string MethodStyle::group(const std::string& shapes) const {
  return fmt::format("<g data-method=\"{}\">\n{}</g>\n", method, shapes);
}

MethodStyle method_style(std::size_t method) {
  return {method, method < kColours.size() ? kColours.at(method) : further_colour(method),
          kDashes.at(method / kPerDashes % kDashes.size())};
}

}  // namespace ippkit
