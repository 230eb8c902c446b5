#include "study/store/results.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "io/files.hpp"

namespace ippkit::study {
namespace {

// Metres. A run that is shorter by less than this differs by rounding, and has beaten nothing.
constexpr double kSameLength = 1e-6;

void read_runs(Results& results) {
  const Store store(results.folder);
  const std::vector<RunId> ids = results.plan.runs();
  results.runs.reserve(ids.size());
  for (const RunId id : ids) {
    results.runs.emplace_back().id = id;
  }
  tbb::parallel_for(std::size_t{0}, results.runs.size(), [&](std::size_t i) {
    Run& run = results.runs[i];
    const MethodSetup& method = results.plan.method_setup(run.id);
    if (const auto failure = status_named(method.failure)) {
      run.status = *failure;
      run.reason = method.reason;
    } else if (auto stored = store.read_run(results.plan.key(run.id))) {
      run = {std::move(*stored), run.id};
    }
  });
  const auto is_missing = [](const Run& run) { return run.status == Status::running; };
  for (const Run& run : results.runs) {
    if (is_missing(run)) {
      results.missing.push_back(run.id);
    }
  }
  std::erase_if(results.runs, is_missing);
}

/// Each reference's own distance, and the best bound of any run in its world.
void find_references(Results& results) {
  for (const Run& run : results.runs) {
    const int series = results.series(run).reference;
    if (series < 0) {
      continue;
    }
    ReferenceResult& reference = results.references[series];
    if (!run.failed()) {
      reference.lower_bound = std::max(reference.lower_bound, run.lower_bound);
    }
    const std::optional<double> reached = run.reached();
    if (reached && run.id.series == static_cast<std::size_t>(series)) {
      reference.first_distance = std::min(reference.first_distance.value_or(*reached), *reached);
      reference.distance = reference.first_distance;
    }
  }
}

void find_beaten(Results& results) {
  for (const Run& run : results.runs) {
    const int series = results.series(run).reference;
    const std::optional<double> reached = run.reached();
    if (series < 0 || !reached || run.score.collisions > 0 || !run.from_start ||
        results.runs_of(series).empty()) {
      continue;
    }
    ReferenceResult& reference = results.references[series];
    const std::optional<double> best =
        reference.beaten_by ? reference.beating_distance : reference.first_distance;
    if (!best || *reached < *best - kSameLength) {
      reference.beaten_by = run.id;
      reference.beating_distance = *reached;
    }
  }
}

}  // namespace

std::span<const Run> Results::runs_of(std::size_t series) const {
  const auto found = std::ranges::equal_range(
      runs, series, {}, [](const Run& run) -> std::size_t { return run.id.series; });
  return {found.begin(), found.end()};
}

std::vector<std::size_t> Results::series_of(std::size_t scenario) const {
  std::vector<std::size_t> indices;
  for (const Series& of : std::ranges::equal_range(plan.series, scenario, {}, &Series::scenario)) {
    indices.push_back(&of - plan.series.data());
  }
  return indices;
}

const ReferenceResult* Results::reference(const Run& run) const {
  const auto found = references.find(series(run).reference);
  return found == references.end() ? nullptr : &found->second;
}

std::optional<double> Results::reference_distance(const Run& run) const {
  if (plan.best_known_only) {
    return plan.best_known(series(run));
  }
  const ReferenceResult* found = reference(run);
  return found != nullptr ? found->distance : std::nullopt;
}

std::string Results::key(const Run& run) const {
  const ReferenceResult* found = reference(run);
  const bool replaced =
      found != nullptr && !found->improved_key.empty() && !plan.methods[series(run).method].studied;
  return replaced ? found->improved_key : plan.key(run.id);
}

std::string Results::retry_key(int series) const {
  return fingerprint(plan.key({static_cast<std::uint32_t>(series), 0}) +
                     plan.key(*references.at(series).beaten_by));
}

void take_retries(Results& results) {
  for (auto& [series, reference] : results.references) {
    if (!reference.beaten_by) {
      continue;
    }
    const std::string key = results.retry_key(series);
    const std::optional<StoredRun> retry = Store(results.folder).read_run(key);
    if (!retry || !retry->reached() ||
        (reference.distance && *retry->reached() >= *reference.distance)) {
      continue;
    }
    reference.distance = retry->reached();
    reference.lower_bound = std::max(reference.lower_bound, retry->lower_bound);
    reference.improved_key = key;
    if (!results.plan.methods[results.plan.series[series].method].studied) {
      Run& run = results.runs[results.runs_of(series).data() - results.runs.data()];
      run = {*retry, run.id};
    }
  }
}

Results read_results(Plan plan, const std::filesystem::path& folder) {
  Results results{std::move(plan), folder, {}, {}, {}};
  read_runs(results);
  find_references(results);
  find_beaten(results);
  take_retries(results);
  return results;
}

}  // namespace ippkit::study
