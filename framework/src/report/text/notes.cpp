#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/text.hpp"
#include "ippkit/scan.hpp"
#include "ippkit/toolbox/angles.hpp"
#include "report/text/sentences.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using study::Run;

constexpr std::size_t kMostWorldsNamed = 5;

void note_beaten(const Results& results, std::vector<std::string>& notes) {
  std::size_t beaten = 0;
  for (const auto& [series, reference] : results.references) {
    if (!reference.beaten_by || ++beaten > kMostWorldsNamed) {
      continue;
    }
    notes.push_back(fmt::format(
        "The reference was beaten ({}: {:.2f} m against {}). {}",
        results.plan.label(*reference.beaten_by), reference.beating_distance,
        reference.first_distance ? fmt::format("{:.2f} m", *reference.first_distance) : "no route",
        reference.improved_key.empty()
            ? "It was not improved from that path."
            : fmt::format("Given that path it found {:.2f} m, which counts.",
                          *reference.distance)));
  }
  if (beaten > kMostWorldsNamed) {
    notes.push_back(fmt::format("The reference was beaten in {}.",
                                counted(beaten - kMostWorldsNamed, "more world")));
  }
}

void note_unmeasured(const Results& results, std::vector<std::string>& notes) {
  const auto unmeasured = [&](const Run& run) {
    return results.plan.methods[results.series(run).method].studied &&
           !results.plan.reference.empty() && !results.reference_distance(run);
  };
  if (const auto first = std::ranges::find_if(results.runs, unmeasured);
      first != results.runs.end()) {
    notes.push_back(fmt::format(
        "The reference has no route to the target for {}, such as ({}). They have no efficiency.",
        counted(std::ranges::count_if(results.runs, unmeasured), "run"),
        results.plan.label(first->id)));
  }
}

/// What is odd about a run, as the end of a sentence.
std::vector<std::string> oddities(const Results& results, const Run& run) {
  if (run.failed()) {
    return {fmt::format("ended as {}: a failure{}", status_name(run.status),
                        run.lost() ? " in the ranking, and left out of every other mean" : "")};
  }
  const study::Series& series = results.series(run);
  const bool old_rules = run.scoring == 1;
  std::vector<std::string> found;
  if (run.status == Status::collided) {
    found.emplace_back("hit a wall before the target, and failed there");
  } else if (run.score.collisions > 0 && old_rules) {
    found.emplace_back(
        "crossed a wall, which ippkit 0.1 allowed when it stored the score. Run the study again "
        "to end such a path at its first collision");
  } else if (run.score.collisions > 0) {
    found.emplace_back("hit a wall after the target");
  }
  if (old_rules && !results.plan.methods[series.method].knows_map &&
      !sees_all_round(results.conditions(run).field_of_view)) {
    found.emplace_back(
        "had a narrow sensor, which ippkit 0.1 scored as if it saw all round. Run the study "
        "again to score what the sensor could see");
  }
  if (!run.from_start && old_rules) {
    found.emplace_back("did not begin at the scenario's start");
  } else if (!run.from_start) {
    found.emplace_back(
        "did not begin at the scenario's start. Such a path is charged the straight way from "
        "there, and fails if that is blocked");
  }
  return found;
}

void note_odd_runs(const Results& results, std::vector<std::string>& notes) {
  std::map<std::string, std::map<std::size_t, std::size_t>> counts;  // By oddity, then by method.
  for (const Run& run : results.runs) {
    for (const std::string& oddity : oddities(results, run)) {
      ++counts[oddity][results.series(run).method];
    }
  }
  for (const auto& [oddity, by_method] : counts) {
    std::vector<std::string> whose;
    for (const auto& [method, count] : by_method) {
      whose.push_back(counted(count, "run") + " of " + marked_name(results.plan, method));
    }
    notes.push_back(fmt::format("{} {}.", listed(whose), oddity));
  }
}

void note_poor_maps(const Results& results, const Summary& summary,
                    std::vector<std::string>& notes) {
  std::vector<std::string> poor;
  for (const MethodSummary& method : summary.methods) {
    const Estimate& mapped = method.estimates[*summary.find(Measure::Kind::mapped_share)];
    const Estimate& coverage = method.estimates[*summary.find(Measure::Kind::coverage)];
    if (method.maps_too_little) {
      poor.push_back(fmt::format("{} ({:.0f}% against {:.0f}%)",
                                 marked_name(results.plan, method.method), 100 * mapped.mean,
                                 100 * coverage.mean));
    }
  }
  if (!poor.empty()) {
    notes.push_back(fmt::format(
        "The mapped share falls well short of coverage for {}. Coverage counts what was in sight, "
        "whether or not a ray met it; coverage_of: map counts what was mapped.",
        listed(poor)));
  }
}

void note_measure(const Results& results, const Summary& summary, std::vector<std::string>& notes) {
  const Measure& measure = summary.measures.front();
  if (summary.penalised) {
    notes.emplace_back(measure.lower_is_better
                           ? "In the ranking, a run that does not reach the target counts as twice "
                             "the worst run that does in its scenario."
                           : "In the ranking, a run that fails counts as 0.");
  }
  if (summary.ranking.scenarios_left_out > 0) {
    notes.push_back(fmt::format("The ranking leaves out {} that only some methods have a value in.",
                                counted(summary.ranking.scenarios_left_out, "scenario")));
  }
  if (!results.plan.reference.empty() && std::ranges::any_of(results.runs, [&](const Run& run) {
        return results.conditions(run).coverage_of == "map";
      })) {
    notes.emplace_back(
        "With coverage_of: map the reference is still scored by sight, so its lower bound proves "
        "nothing about these runs and is left out.");
  }
}

}  // namespace

std::vector<std::string> caveats(const Results& results, const Summary& summary) {
  std::vector<std::string> notes;
  if (!results.missing.empty()) {
    notes.push_back(fmt::format("Incomplete: {} of {} missing.", results.missing.size(),
                                counted(results.missing.size() + results.runs.size(), "run")));
  }
  for (const study::PlannedMethod& method : results.plan.methods) {
    if (!method.overrides.empty()) {
      notes.push_back(
          fmt::format("* {} overrides the scenario ({}), so it runs under other conditions.",
                      method.name, method.overrides));
    }
    if (method.given_truth) {
      notes.push_back(
          fmt::format("{} is given the true map. It shows what that knowledge is worth, and no "
                      "robot could run it.",
                      method.name));
    }
  }
  note_measure(results, summary, notes);
  note_odd_runs(results, notes);
  note_poor_maps(results, summary, notes);
  note_unmeasured(results, notes);
  note_beaten(results, notes);
  return notes;
}

std::vector<std::string> missing_runs(const Results& results) {
  const study::Plan& plan = results.plan;
  const std::vector<study::RunId>& missing = results.missing;
  std::vector<std::string> lines;
  for (std::size_t first = 0, last = 0; first < missing.size(); first = ++last) {
    const auto same_series = [&](std::size_t i) {
      return i < missing.size() && missing[i].series == missing[first].series;
    };
    while (same_series(last + 1) && plan.seed(missing[last + 1]) == plan.seed(missing[last]) + 1) {
      ++last;
    }
    if (first > 0 && same_series(first - 1)) {
      lines.back() += fmt::format(", {}", plan.seed(missing[first]));
    } else {
      lines.push_back(plan.label(missing[first]));
    }
    lines.back() += last > first ? fmt::format("-{}", plan.seed(missing[last])) : "";
  }
  return lines;
}

}  // namespace ippkit::report
