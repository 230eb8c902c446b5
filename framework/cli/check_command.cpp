#include <fmt/core.h>

#include "authoring/check.hpp"
#include "commands.hpp"
#include "io/text.hpp"

namespace ippkit::cli {
namespace {

using authoring::RuleResult;

constexpr long long kLongestTimeout = 86'400;

class CheckCommand final : public Command {
 public:
  std::vector<Argument> arguments() override {
    return {
        {"NAME", &name_, "A plugin's name, or a method's name or file", "", true},
        {"--set", &settings_, "Set a parameter, such as gain.rays=8; may be repeated", "KEY=VALUE"},
        {"--timeout", &timeout_, "Seconds after which a test counts as hung (default 20)", "S"}};
  }

  int run() override {
    authoring::CheckRequest request{
        name_,
        {},
        static_cast<double>(integer_argument("--timeout", timeout_, 1, kLongestTimeout))};
    for (const std::string& setting : settings_) {
      request.settings.push_back(setting_argument(setting));
    }
    authoring::check(request, [&](const RuleResult& result) { print(result); });
    fmt::print("{}\n", broken_.empty() ? "passed" : "broken: " + broken_);
    return broken_.empty() ? 0 : 1;
  }

 private:
  void print(const RuleResult& result) {
    const std::string component = printable(result.component);
    if (component != last_component_) {
      fmt::print("{}\n", last_component_ = component);
    }
    const bool broken = result.kind == RuleResult::Kind::broken;
    const char* unbroken = result.kind == RuleResult::Kind::passed ? "ok" : "skipped";
    fmt::print("  {:<8}{}\n", broken ? "FAILED" : unbroken, result.rule);
    for (std::string_view rest = result.detail; !rest.empty();) {
      fmt::print("            {}\n", printable(take_line(rest)));
    }
    if (broken) {
      broken_ += fmt::format("{}{} ({})", broken_.empty() ? "" : ", ", result.rule, component);
    }
  }

  std::string name_;
  std::vector<std::string> settings_;
  std::string timeout_ = "20";
  std::string last_component_;
  std::string broken_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace ippkit::cli
