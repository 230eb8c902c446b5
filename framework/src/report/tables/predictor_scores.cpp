#include "report/tables/predictor_scores.hpp"

#include <fmt/core.h>

#include "io/text.hpp"
#include "plugin/installation.hpp"
#include "report/tables/table.hpp"

namespace ippkit::report {
namespace {

constexpr int kFormat = 1;

PredictionScore pooled(const PredictorScores& found, std::size_t predictor) {
  PredictionScore sum;
  for (const std::vector<PredictionScore>& scores : found.scores) {
    sum.add(scores[predictor]);
  }
  return sum;
}

std::optional<double> per_cell(double sum, const BinaryForecasts::Bin& bin) {
  return bin.cells == 0 ? std::nullopt : std::optional(sum / static_cast<double>(bin.cells));
}

std::optional<double> mean_probability(const BinaryForecasts::Bin& bin) {
  return per_cell(bin.probability_sum, bin);
}

std::optional<double> positive_share(const BinaryForecasts::Bin& bin) {
  return per_cell(static_cast<double>(bin.positives), bin);
}

double band_edge(const PredictorScores& found, std::size_t band) {
  return found.options.rules.depth * static_cast<double>(band) / PredictionScore::kDepthBands;
}

double seconds_per_call(const PredictionScore& score) {
  return score.seconds / static_cast<double>(score.beliefs);
}

std::string score_text(std::optional<double> value) {
  return value ? fmt::format("{:.3f}", *value) : "-";
}

ConfigNode node_of(std::optional<double> value) {
  return value ? ConfigNode::number(*value) : ConfigNode{};
}

ConfigNode count_node(std::size_t count) { return ConfigNode::number(static_cast<double>(count)); }

ConfigNode measures_node(const BinaryForecasts& forecasts, bool with_bins) {
  ConfigNode node;
  node.set("share", node_of(positive_share(forecasts.total())));
  node.set("iou", node_of(forecasts.iou()));
  node.set("brier", node_of(forecasts.brier()));
  node.set("calibration_error", node_of(forecasts.calibration_error()));
  if (with_bins) {
    ConfigNode& bins = node.set("reliability", ConfigNode::list({}));
    for (const BinaryForecasts::Bin& bin : forecasts.bins()) {
      ConfigNode& entry = bins.items.emplace_back();
      entry.set("cells", count_node(bin.cells));
      entry.set("mean_probability", node_of(mean_probability(bin)));
      entry.set("share", node_of(positive_share(bin)));
    }
  }
  return node;
}

void add_forecasts(ConfigNode& node, const FreeSpaceForecasts& forecasts, bool with_bins) {
  node.set("cells", count_node(forecasts.free.total().cells));
  node.set("mean_probability", node_of(mean_probability(forecasts.free.total())));
  node.set("connected", measures_node(forecasts.connected, with_bins));
  node.set("free", measures_node(forecasts.free, with_bins));
}

ConfigNode predictor_node(const PredictorScores& found, std::size_t predictor) {
  const PredictorSpec& spec = found.predictors[predictor];
  const PredictionScore score = pooled(found, predictor);
  ConfigNode node;
  node.set("predictor", ConfigNode::string(printable(spec.name)));
  node.set("config", spec.config);
  node.set("given_truth", ConfigNode::boolean(spec.given_truth));
  node.set("beliefs", count_node(score.beliefs));
  node.set("time_per_call_s", ConfigNode::number(seconds_per_call(score)));
  add_forecasts(node, score.total(), true);
  ConfigNode bands = ConfigNode::list({});
  for (std::size_t band = 0; band < score.by_depth.size(); ++band) {
    ConfigNode& entry = bands.items.emplace_back();
    entry.set("from_m", ConfigNode::number(band_edge(found, band)));
    entry.set("to_m", ConfigNode::number(band_edge(found, band + 1)));
    add_forecasts(entry, score.by_depth.at(band), true);
  }
  node.set("by_depth", std::move(bands));
  ConfigNode scenarios = ConfigNode::list({});
  for (std::size_t i = 0; i < found.scenarios.size(); ++i) {
    ConfigNode& entry = scenarios.items.emplace_back();
    entry.set("scenario", ConfigNode::string(found.scenarios[i]));
    entry.set("beliefs", count_node(found.scores[i][predictor].beliefs));
    add_forecasts(entry, found.scores[i][predictor].total(), false);
  }
  node.set("by_scenario", std::move(scenarios));
  return node;
}

}  // namespace

std::string predictor_scores_text(const PredictorScores& found) {
  Table overall{{{"Predictor", false},
                 {"IoU"},
                 {"Brier"},
                 {"Calibration error"},
                 {"IoU, any free"},
                 {"ms a call"}}};
  Table by_depth{{{"Predictor", false},
                  {"Depth (m)"},
                  {"Predicted"},
                  {"Connected"},
                  {"Any free"},
                  {"IoU"},
                  {"Calibration error"}}};
  for (std::size_t i = 0; i < found.predictors.size(); ++i) {
    const PredictorSpec& spec = found.predictors[i];
    const std::string label =
        printable(spec.name) + (spec.given_truth ? std::string(kGivenTruthMark) : "");
    const PredictionScore score = pooled(found, i);
    const FreeSpaceForecasts all = score.total();
    overall.rows.push_back(
        {label, score_text(all.connected.iou()), score_text(all.connected.brier()),
         score_text(all.connected.calibration_error()), score_text(all.free.iou()),
         fmt::format("{:.2f}", 1000 * seconds_per_call(score))});
    for (std::size_t band = 0; band < score.by_depth.size(); ++band) {
      const auto& [connected, free] = score.by_depth.at(band);
      by_depth.rows.push_back(
          {band == 0 ? label : "",
           fmt::format("{:g} to {:g}", band_edge(found, band), band_edge(found, band + 1)),
           score_text(mean_probability(free.total())),
           score_text(positive_share(connected.total())), score_text(positive_share(free.total())),
           score_text(connected.iou()), score_text(connected.calibration_error())});
    }
  }
  const PredictionRules& rules = found.options.rules;
  return fmt::format(
      "{} of {} in {}, {:g} m apart. Judged: the unknown cells within {:g} m of a frontier.\n"
      "The right answer is yes for a connected cell: one that is free, and within {:g} m by a way "
      "through free cells.\n\"Any free\" also counts free cells behind walls. IoU takes "
      "probabilities above {:g} as yes.\n\n{}\n{}",
      counted(pooled(found, 0).beliefs, "belief"), printable(found.explorer),
      counted(found.scenarios.size(), "scenario"), found.options.every, rules.depth, rules.depth,
      rules.threshold, overall.text(), by_depth.text());
}

std::string predictor_scores_json(const PredictorScores& found) {
  ConfigNode node;
  node.set("format", ConfigNode::number(kFormat));
  node.set("ippkit_version", ConfigNode::string(std::string(version())));
  node.set("explorer", ConfigNode::string(printable(found.explorer)));
  node.set("seed", count_node(found.options.seed));
  node.set("every_m", ConfigNode::number(found.options.every));
  node.set("depth_m", ConfigNode::number(found.options.rules.depth));
  node.set("threshold", ConfigNode::number(found.options.rules.threshold));
  ConfigNode& predictors = node.set("predictors", ConfigNode::list({}));
  for (std::size_t i = 0; i < found.predictors.size(); ++i) {
    predictors.items.push_back(predictor_node(found, i));
  }
  return json_text(node) + "\n";
}

}  // namespace ippkit::report
