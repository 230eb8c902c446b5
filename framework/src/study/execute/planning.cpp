#include "study/execute/planning.hpp"

#include <fmt/core.h>

#include "study/execute/messages.hpp"
#include "study/spec/make_plan.hpp"
#include "study/store/stored_routes.hpp"
#include "study/store/stored_scores.hpp"

namespace ippkit::study {
namespace {

SetupChecker::Answer scenario_answer(const std::string& name, const Outcome& outcome) {
  if (outcome.reply) {
    return decode<CheckedScenario>(answer_of(outcome, "in the scenario " + in_quotes(name)));
  }
  warn(fmt::format("the runs on {} are lost: {} while it was loaded: {}", in_quotes(name),
                   status_name(outcome.status),
                   printable(outcome.text.substr(0, outcome.text.find('\n')))));
  return LoadFailure{std::string(status_name(outcome.status)),
                     "while the scenario was loaded: " + outcome.text};
}

MethodSetup method_answer(const MethodCheck& method, const Outcome& outcome) {
  if (outcome.reply == Reply::answer || outcome.reply == Reply::bad_input) {
    return decode<MethodSetup>(answer_of(outcome, "in the method " + in_quotes(method.name)));
  }
  MethodSetup setup;
  setup.config = json_text(method.config);
  setup.failure = status_name(outcome.reply ? Status::failed : outcome.status);
  setup.reason = "while the method was built: " + outcome.text;
  return setup;
}

class CheckerInWorkers final : public SetupChecker {
 public:
  explicit CheckerInWorkers(WorkerPool& workers) : workers_(&workers) {}

  void check_scenarios(std::size_t count, const std::function<ScenarioCheck(std::size_t)>& request,
                       const std::function<void(std::size_t, Answer)>& done) override {
    std::vector<std::string> names(count);
    const auto ask = [&](std::size_t i) {
      ScenarioCheck check = request(i);
      names[i] = check.name;
      return encode(std::move(check));
    };
    workers_->run({count, ask, [&](std::size_t i, const Outcome& outcome) {
                     done(i, scenario_answer(names[i], outcome));
                   }});
  }

  std::vector<MethodSetup> check_methods(std::span<const MethodCheck> methods) override {
    std::vector<MethodSetup> setups(methods.size());
    const auto ask = [&](std::size_t i) { return encode(methods[i]); };
    workers_->run({methods.size(), ask, [&](std::size_t i, const Outcome& outcome) {
                     setups[i] = method_answer(methods[i], outcome);
                   }});
    return setups;
  }

 private:
  WorkerPool* workers_;
};

}  // namespace

Plan plan_study(Study study, WorkerPool& workers) {
  CheckerInWorkers checker(workers);
  Plan plan = make_plan(study, checker);
  if (study.stored_scores.kind != ConfigNode::Kind::null) {
    use_stored_scores(plan, study.stored_scores);
  }
  if (study.stored_routes.kind != ConfigNode::Kind::null) {
    use_stored_routes(plan, study.stored_routes);
  }
  return plan;
}

}  // namespace ippkit::study
