#include "report/figures/figures.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cctype>

#include "io/errors.hpp"
#include "io/files.hpp"
#include "report/text/sentences.hpp"
#include "statistics/descriptive.hpp"
#include "statistics/profile.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using study::Run;
using RunPointers = std::vector<const Run*>;
using Kind = Measure::Kind;

// Each run in a curve costs the reading of its file; more would hardly move a median.
constexpr std::size_t kMostRunsInCurve = 500;
// A chart is about 500 pixels wide, so more points would add bytes and no detail.
constexpr std::size_t kCurveSamples = 120;
constexpr std::size_t kMostProfileSteps = 300;

std::vector<RunPointers> runs_by_method(const Results& results) {
  std::vector<RunPointers> runs(results.plan.methods.size());
  for (const Run& run : results.runs) {
    runs[results.series(run).method].push_back(&run);
  }
  return runs;
}

Figure ranking_figure(const Results& results, const Summary& summary) {
  const Measure& measure = summary.measures.front();
  const std::size_t bound = summary.find(Kind::lower_bound).value_or(0);
  IntervalChart chart{.title = "Ranking",
                      .x_label = measure.label,
                      .floor_label = "Against the optimum: from the lower bound to the reference"};
  bool any_interval = false;
  for (const MethodSummary& method : summary.methods) {
    if (!results.plan.methods[method.method].studied) {
      continue;
    }
    IntervalChart::Row& row = chart.rows.emplace_back();
    row = {method_label(results.plan, method.method), style_of(results.plan, method.method),
           method.estimates.front()};
    row.estimate.interval = row.estimate.sound_interval();
    any_interval = any_interval || row.estimate.interval;
    if (measure.kind == Kind::efficiency && bound > 0 && method.estimates[bound].units > 0) {
      row.floor = method.estimates[bound].mean;
    }
  }
  return {"ranking",
          any_interval ? "Means with 95% intervals. The axis need not begin at 0. Verdicts come "
                         "from paired differences, "
                         "not from whether these overlap."
                       : "Means.",
          chart.svg()};
}

template <class Value>
Figure box_figure(const Results& results, const Summary& summary, const std::string& name,
                  BoxChart chart, const Value& value_of) {
  const std::vector<RunPointers> runs = runs_by_method(results);
  for (const std::size_t method : summary.ranked()) {
    chart.rows.push_back({method_label(results.plan, method), style_of(results.plan, method)});
    for (const Run* run : runs[method]) {
      if (const std::optional<double> value = value_of(*run)) {
        chart.rows.back().values.push_back(*value);
      }
    }
  }
  return {name, "Quartiles over all runs. Whiskers reach at most 1.5 box lengths.", chart.svg()};
}

std::vector<Figure> box_figures(const Results& results, const Summary& summary) {
  std::vector<Figure> figures;
  const auto add = [&](Kind kind, const std::string& name, const std::string& title) {
    const Measure& measure = summary.measures[*summary.find(kind)];
    figures.push_back(box_figure(results, summary, name, {title, measure.label}, measure.of));
  };
  if (summary.target_matters && summary.find(Kind::efficiency)) {
    add(Kind::efficiency, "box-efficiency", "Efficiency of each run");
  }
  if (summary.target_matters) {
    add(Kind::distance, "box-distance", "Distance of the runs that reached the target");
  }
  if (const Measure& first = summary.unpenalised(); first.kind == Kind::time) {
    add(Kind::time, "box-time", "Time of the runs that reached the target");
  } else if (first.is_share()) {
    add(first.kind, "box-share", first.label + " of each run");
  } else if (first.kind == Kind::run_measure) {
    figures.push_back(box_figure(results, summary, "box-" + file_name_part(first.column),
                                 {first.label + " of each run", first.label}, first.of));
  }
  figures.push_back(box_figure(results, summary, "box-planning-time",
                               {"Planning time of each run", "Planning time (s)"},
                               [&](const Run& run) { return planning_time_of(results, run); }));
  return figures;
}

/// Per cent, after `metres`, of a run with this Score::distance_by_percent.
double coverage_at(const std::vector<double>& curve, double final_coverage, double metres) {
  const std::size_t percent = std::ranges::upper_bound(curve, metres) - curve.begin();
  if (percent == curve.size()) {
    return 100 * final_coverage;
  }
  const double from = percent == 0 ? 0 : curve[percent - 1];
  return static_cast<double>(percent) + (metres - from) / (curve[percent] - from);
}

Figure overall_coverage_figure(const Results& results, const Summary& summary) {
  const bool relative = summary.find(Kind::efficiency).has_value();
  LineChart chart{"Coverage against distance, all scenarios",
                  relative ? "Distance, as a multiple of the reference's" : "Distance (m)",
                  "Coverage (%)"};
  const std::vector<RunPointers> runs = runs_by_method(results);
  for (const std::size_t method : summary.ranked()) {
    chart.curves.push_back(coverage_curve(results, method, runs[method], relative));
  }
  return {"coverage", spread_caption(chart), chart.svg()};
}

Figure profile_figure(const Results& results, const Summary& summary,
                      const statistics::Sample& scores) {
  const Measure& measure = summary.unpenalised();
  const std::string cost = measure.kind == Kind::time       ? "time to target"
                           : measure.kind == Kind::distance ? "distance to target"
                                                            : measure.column;
  LineChart chart{"Performance profile",
                  measure.lower_is_better
                      ? fmt::format("The scenario's best {}, over the run's", cost)
                      : measure.label,
                  "Runs that score at least this (%)"};
  chart.has_bands = false;
  for (const std::size_t method : summary.ranked()) {
    Curve& curve = chart.curves.emplace_back();
    curve = {method_label(results.plan, method), style_of(results.plan, method)};
    const auto steps = performance_profile(scores, summary.design, method);
    const auto add = [&](double score, double share) {
      curve.samples.push_back({score, 100 * share, 100 * share, 100 * share});
    };
    double score = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (i % (steps.size() / kMostProfileSteps + 1) == 0 || i + 1 == steps.size()) {
        add(score, steps[i].share);
        add(score = steps[i].score, steps[i].share);
      }
    }
    if (!steps.empty()) {
      add(score, 0);
    }
  }
  return {"profile",
          "Higher is better. A failure scores 0, so it shows as a drop at the left edge.",
          chart.svg()};
}

std::vector<ScenarioFigures> chosen_scenarios(const Results& results, const Summary& summary,
                                              const statistics::Sample& scores) {
  using Reason = statistics::Highlight::Kind;
  const study::Plan& plan = results.plan;
  std::vector<ScenarioFigures> chosen;
  if (plan.scenarios.size() <= plan.report.pictures) {
    for (std::size_t i = 0; i < plan.scenarios.size(); ++i) {
      chosen.push_back({i, ""});
    }
    return chosen;
  }
  const char* worst = summary.measures.front().lower_is_better
                          ? "the furthest from the best run for "
                          : "the worst for ";
  for (const statistics::Highlight& one :
       highlights(scores, summary.places, summary.ranked(), plan.report.pictures)) {
    chosen.push_back({one.scenario,
                      one.kind == Reason::widest_disagreement ? "where the methods differ most"
                      : one.kind == Reason::worst_of_method ? worst + method_label(plan, one.method)
                                                            : "a typical one"});
  }
  return chosen;
}

}  // namespace

MethodStyle style_of(const study::Plan& plan, std::size_t method) {
  const bool is_reference =
      !plan.methods[method].studied && method > 0 && plan.methods[method - 1].studied;
  return is_reference ? MethodStyle{method, "#000000"} : method_style(method);
}

std::string file_name_part(const std::string& text) {
  constexpr std::size_t kLongest = 48;
  std::string part = text.substr(0, kLongest);
  std::ranges::replace_if(
      part,
      [](unsigned char letter) {
        return letter > 127 || (std::isalnum(letter) == 0 && letter != '_');
      },
      '-');
  return part == text ? part : part + "-" + fingerprint(text).substr(0, 8);
}

Curve coverage_curve(const Results& results, std::size_t method, RunPointers runs, bool relative) {
  const auto unit_of = [&](const Run& run) {
    return relative ? results.reference_distance(run).value_or(0) : 1;
  };
  Curve curve{method_label(results.plan, method), style_of(results.plan, method)};
  std::erase_if(runs, [&](const Run* run) { return run->lost() || unit_of(*run) <= 0; });
  if (runs.empty()) {
    return curve;
  }
  std::vector<double> lengths;
  for (const Run* run : runs) {
    lengths.push_back(run->score.distance / unit_of(*run));
  }
  std::ranges::sort(lengths);
  std::vector<double> x(kCurveSamples + 1);
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = statistics::quantile(lengths, 0.9) * static_cast<double>(i) / kCurveSamples;
  }
  std::vector<std::vector<double>> values(std::min(runs.size(), kMostRunsInCurve));
  tbb::parallel_for(std::size_t{0}, values.size(), [&](std::size_t i) {
    const Run& run = *runs[i * runs.size() / values.size()];
    const std::vector<double> by_percent =
        study::Store(results.folder).read_curve(results.key(run));
    for (const double place : x) {
      values[i].push_back(coverage_at(by_percent, run.score.coverage, place * unit_of(run)));
    }
  });
  curve.samples = median_with_spread(x, values);
  return curve;
}

std::string spread_caption(const LineChart& chart) {
  return fmt::format("Median{} of up to {} runs.",
                     chart.shows_bands() ? ", and 10th to 90th percentile," : "", kMostRunsInCurve);
}

Figures draw_figures(const Results& results, const Summary& summary,
                     const std::vector<ExtraSection>& extras) {
  const statistics::Sample scores = as_scores(summary.outcomes);
  Figures figures;
  figures.ranking = ranking_figure(results, summary);
  figures.curves = {overall_coverage_figure(results, summary),
                    profile_figure(results, summary, scores)};
  figures.boxes = box_figures(results, summary);
  figures.by_scenario = chosen_scenarios(results, summary, scores);
  for (ScenarioFigures& of : figures.by_scenario) {  // One map at a time, as each may be large.
    try {
      of.figures = scenario_figures(results, summary, of.scenario, extras);
    } catch (const std::bad_alloc&) {
      warn("not enough memory to draw " + in_quotes(results.plan.scenarios[of.scenario].name));
    }
  }
  return figures;
}

}  // namespace ippkit::report
