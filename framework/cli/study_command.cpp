#include "commands.hpp"
#include "study/execute/worker.hpp"
#include "study/store/store.hpp"
#include "study_flags.hpp"

namespace ippkit::cli {
namespace {

class StudyCommand final : public Command {
 public:
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = flags_.arguments(true);
    all.insert(all.begin(), {"FILE", &file_,
                             "A study file, a shipped study's name such as paper, or the "
                             "store/plan.json of an earlier study",
                             "FILE", true});
    all.push_back(
        {"--method", &methods_,
         "Add this method to the study. If the study ships with scores, only added methods run. "
         "May be repeated",
         "METHOD"});
    all.push_back(
        {"--rerun", &choices_.rerun,
         "Run everything, and use none of the scores and routes that ship with the study"});
    all.push_back({"--worker", &worker_, ""});  // How a study starts its own worker processes.
    return all;
  }

  int run() override {
    if (worker_) {
      return study::serve();
    }
    const std::filesystem::path file = file_;
    if (study::Store(file.parent_path().parent_path()).plan_file() == file) {
      if (!methods_.empty() || choices_.rerun) {
        refuse({choices_.rerun ? "--rerun" : "--method"},
               "a stored plan cannot be changed; give the study's own file");
      }
      flags_.carry_out(file);
    } else {
      for (const std::string& method : methods_) {
        choices_.methods.push_back(ConfigNode::string(method, {"--method"}));
      }
      flags_.carry_out(study::read_study(file_, choices_));
    }
    return 0;
  }

 private:
  std::string file_;
  StudyFlags flags_;
  std::vector<std::string> methods_;
  study::StudyChoices choices_;
  bool worker_ = false;
};

}  // namespace

std::unique_ptr<Command> study_command() { return std::make_unique<StudyCommand>(); }

}  // namespace ippkit::cli
