#pragma once

// The report's sentences. They are plain text, which each form escapes.

#include <string>
#include <vector>

#include "report/inputs.hpp"

namespace ippkit::report {

/// The method's name, marked if it knows the map, and with a star if it overrides the scenario.
std::string method_label(const study::Plan& plan, std::size_t method);
/// For sentences: the name, marked only if the method is an explorer that is given the true map.
std::string marked_name(const study::Plan& plan, std::size_t method);
/// "a, b and c". A long list ends in "and 7 more".
std::string listed(const std::vector<std::string>& names, std::size_t most = 24);
/// "24 maps", "10 starts" or "3 distinct runs".
std::string units_text(statistics::Unit unit, std::size_t count);
/// "maps of this kind", "these maps" or "these starts alone".
std::string holds_for(const Summary& summary);

/// Which method is best, what that holds for, and what would give a verdict where there is none.
std::vector<std::string> headline(const study::Results& results, const Summary& summary);

/// Sensor, range, radius and target, and the suites' versions.
std::vector<std::string> setting(const study::Plan& plan);
/// Whose scores are shipped ones, and what each method was tuned on.
std::vector<std::string> provenance(const study::Plan& plan);

/// What a reader must know before trusting the table, a sentence each.
std::vector<std::string> caveats(const study::Results& results, const Summary& summary);
/// Such as "rooms, hipp, seed 2, 5-9", for each scenario and method with runs missing.
std::vector<std::string> missing_runs(const study::Results& results);

}  // namespace ippkit::report
