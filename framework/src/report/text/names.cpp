#include <fmt/core.h>

#include "io/text.hpp"
#include "report/text/sentences.hpp"
#include "sim/method.hpp"

namespace ippkit::report {

using statistics::Unit;

std::string marked_name(const study::Plan& plan, std::size_t method) {
  const study::PlannedMethod& of = plan.methods[method];
  return of.name + std::string(of.given_truth ? kGivenTruthMark : "");
}

std::string method_label(const study::Plan& plan, std::size_t method) {
  const study::PlannedMethod& of = plan.methods[method];
  if (!of.studied) {
    return of.name.ends_with("(reference)") ? of.name : of.name + " (reference)";
  }
  return marked_name(plan, method) + (of.overrides.empty() ? "" : " *") +
         (of.knows_map ? " (knows the map)" : "");
}

std::string listed(const std::vector<std::string>& names, std::size_t most) {
  std::vector<std::string> shown = names;
  if (names.size() > most) {
    shown.resize(most - 1);
    shown.push_back(fmt::format("{} more", names.size() - shown.size()));
  }
  std::string text;
  for (std::size_t i = 0; i < shown.size(); ++i) {
    text += (i == 0 ? "" : i + 1 < shown.size() ? ", " : " and ") + shown[i];
  }
  return text;
}

std::string units_text(Unit unit, std::size_t count) {
  return counted(count, unit == Unit::map        ? "map"
                        : unit == Unit::scenario ? "start"
                                                 : "distinct run");
}

std::string holds_for(const Summary& summary) {
  if (summary.design.unit == Unit::seed) {
    return summary.design.clusters.size() == 1 ? "this start alone" : "these starts alone";
  }
  return summary.design.unit == Unit::map ? "maps of this kind"
         : summary.map_count() == 1       ? "this map"
                                          : "these maps";
}

}  // namespace ippkit::report
