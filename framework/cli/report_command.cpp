#include "report/report.hpp"

#include <unistd.h>

#include "commands.hpp"
#include "io/files.hpp"
#include "study/execute/merge.hpp"
#include "study/store/plan_file.hpp"
#include "study_flags.hpp"

namespace ippkit::cli {
namespace {

class ReportCommand final : public Command {
 public:
  std::vector<Argument> arguments() override {
    return {{"DIR", &folder_, "The output folder of a study or a comparison", "DIR", true},
            {"--out", &out_, "Write the report to this folder, and leave DIR as it is", "FOLDER"},
            jobs_argument(jobs_)};
  }

  int run() override {
    const std::filesystem::path plan_file = study::Store(folder_).plan_file();
    if (std::error_code ignored; !std::filesystem::exists(plan_file, ignored)) {
      refuse({folder_}, "no study has written to this folder: it has no store/plan.json");
    }
    study::Plan plan = study::read_plan(plan_file);
    const std::size_t cores = use_cores(jobs_);
    if (std::error_code ignored; out_ && !std::filesystem::equivalent(*out_, folder_, ignored)) {
      make_folder(*out_);
      if (std::filesystem::exists(study::Store(*out_).plan_file(), ignored)) {
        refuse({*out_}, "this folder holds the results of another study; choose another --out");
      }
      report::write_report(study::read_results(std::move(plan), folder_), *out_);
      return 0;
    }
    if (access(folder_.c_str(), W_OK) != 0) {
      refuse({folder_}, "this folder is read-only; use --out FOLDER to write the report elsewhere");
    }
    study::WorkerPool workers(cores, plan.limits);
    report::write_report(study::merge_results(std::move(plan), folder_, workers), folder_);
    return 0;
  }

 private:
  std::string folder_;
  std::optional<std::string> out_;
  std::optional<std::string> jobs_;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace ippkit::cli
