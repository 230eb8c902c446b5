#include "study/spec/run_order.hpp"

namespace ippkit::study {

Detail detail_for(const Plan& plan, RunId run) {
  const Series& series = plan.series[run.series];
  if (series.replay && run.index == 0) {
    return Detail::replay;
  }
  const bool drawn = plan.report.pictures > 0 && !plan.methods[series.method].stored &&
                     (plan.report.cell_counts || !plan.report.layers.empty());
  return drawn ? Detail::steps : Detail::path;
}

RunOrder order_for(const Plan& plan, const std::filesystem::path& folder, RunId run) {
  return {.folder = folder,
          .key = plan.key(run),
          .scenario = plan.scenario_setup(run),
          .method = plan.method_setup(run),
          .seed = plan.seed(run),
          .detail = detail_for(plan, run),
          .limits = plan.limits,
          .path_to_beat = {},
          .keep_map = plan.report.pictures > 0};
}

}  // namespace ippkit::study
