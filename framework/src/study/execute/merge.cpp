#include "study/execute/merge.hpp"

#include <fmt/core.h>

#include "io/text.hpp"
#include "study/execute/runner.hpp"

namespace ippkit::study {
namespace {

/// Cut at a vertex, since cutting a segment would move its viewpoints.
Path path_up_to(Path path, double metres) {
  double driven = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    driven += distance(path[i - 1], path[i]);
    if (driven >= metres) {
      path.resize(i + 1);
    }
  }
  return path;
}

RunOrder retry_order(const Results& results, int series) {
  const ReferenceResult& reference = results.references.at(series);
  RunOrder order = order_for(results.plan, results.folder, {static_cast<std::uint32_t>(series), 0});
  order.key = results.retry_key(series);
  order.path_to_beat =
      path_up_to(Store(results.folder).read_track(results.plan.key(*reference.beaten_by)).path,
                 reference.beating_distance);
  return order;
}

/// The reference's series that were beaten by a run with a path, and have not tried again yet.
std::vector<int> series_to_retry(const Results& results) {
  std::vector<int> beaten;
  for (const auto& [series, reference] : results.references) {
    if (reference.beaten_by && !results.runs_of(series).front().failed() &&
        !results.plan.methods[results.plan.series[reference.beaten_by->series].method].stored &&
        !Store(results.folder).read_run(results.retry_key(series))) {
      beaten.push_back(series);
    }
  }
  return beaten;
}

}  // namespace

Results merge_results(Plan plan, const std::filesystem::path& folder, WorkerPool& workers) {
  Results results = read_results(std::move(plan), folder);
  const std::vector<int> beaten = series_to_retry(results);
  if (beaten.empty()) {
    return results;
  }
  fmt::print(stderr, "improving the reference in {} where it was beaten\n",
             counted(beaten.size(), "world"));
  const auto request = [&](std::size_t i) { return encode(retry_order(results, beaten[i])); };
  const auto done = [&](std::size_t i, const Outcome& outcome) {
    if (outcome.reply == Reply::bad_input) {  // The report is made away from the maps.
      warn("the reference cannot be improved: " + outcome.text);
      return;
    }
    receipt_for([&] { return retry_order(results, beaten[i]); }, outcome,
                "that improves the reference");
  };
  workers.run({beaten.size(), request, done});
  take_retries(results);
  return results;
}

}  // namespace ippkit::study
