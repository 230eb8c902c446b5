#include <gtest/gtest.h>

#include <sstream>

#include "support/files.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

using Words = std::vector<std::string>;

Outcome check_in(const std::string& folder, Words arguments) {
  arguments.insert(arguments.begin(), "check");
  return run_ippkit(arguments, {"IPPKIT_PLUGIN_PATH=" + test_plugin_folder(folder).string()});
}

Outcome check_fault(const std::string& role, const std::string& fault) {
  return check_in("checked", {"faulty", "--set", role + ".fault=" + fault});
}

// The rules that the output marks with `verdict`.
Words rules_marked(const Outcome& outcome, const std::string& verdict) {
  Words rules;
  std::istringstream words(outcome.out);
  for (std::string word; words >> word;) {
    if (word == verdict) {
      words >> rules.emplace_back();
    }
  }
  return rules;
}

TEST(Check, EveryBuiltInPluginPassesEveryRule) {
  ASSERT_GT(plugin_names("").size(), 15U);
  for (const std::string& name : plugin_names("")) {
    const Outcome outcome = run_ippkit({"check", name, "--timeout", "300"});
    EXPECT_EQ(outcome.exit_code, 0) << outcome.out << outcome.err;
    EXPECT_EQ(rules_marked(outcome, "ok").size(), 7 * plugins_named(name).size()) << name;
  }
}

TEST(Check, TheTemplatesPassAndSoDoTheFaultyPluginsWithoutAFault) {
  for (const auto& [outcome, roles] : {std::pair(check_in("templates", {"my-plugin"}), 10),
                                       std::pair(check_in("released", {"my-plugin"}), 9),
                                       std::pair(check_in("checked", {"faulty"}), 10)}) {
    EXPECT_EQ(outcome.exit_code, 0) << outcome.out << outcome.err;
    EXPECT_EQ(rules_marked(outcome, "ok").size(), 7U * roles);
  }
}

TEST(Check, EveryRoleIsHeldToItsSeedAndToItsOwnState) {
  for (const std::string& role : role_names()) {
    const Outcome unseeded = check_fault(role, "process-id");
    EXPECT_EQ(rules_marked(unseeded, "FAILED"), Words{"same-seed"}) << role;
    EXPECT_EQ(rules_marked(unseeded, "skipped"), Words{"no-shared-state"}) << role;
    for (const char* fault : {"static-stream", "static-cache"}) {
      EXPECT_EQ(rules_marked(check_fault(role, fault), "FAILED"), Words{"no-shared-state"})
          << role << " " << fault;
    }
  }
}

TEST(Check, EachFaultBreaksItsRuleAndNoOther) {
  const Words all{"empty-input", "tiny-input", "blocked-input", "ordinary-input"};
  const struct {
    std::string role, fault;
    Words rules;
    std::string message;
  } cases[] = {
      {"sensor", "own-range", all, "parameter called 'range'"},
      {"sensor", "too-far", all, "a beam of 9 m"},
      {"sensor", "long-direction", all, "unit vector"},
      {"mapper", "needs-beams", {"empty-input"}, "on a scan with no beams: no first cell"},
      {"mapper", "above-one", all, "probability 1.5"},
      {"mapper", "outside", all, "outside the last update's box"},
      {"predictor", "nan", all, "probability nan"},
      {"predictor", "above-one", all, "probability 1.5"},
      {"predictor", "small-box", all, "changed outside the box"},
      {"predictor", "own-lattice", all, "not on the belief's lattice"},
      {"predictor", "background", all, "background is not 0"},
      {"predictor", "shrinks", all, "has shrunk"},
      {"gain", "never-none", {"empty-input"}, "1 gains for 0 places"},
      {"gain", "nan", all, "not finite"},
      {"selector", "always-two", {"tiny-input"}, "the index 1 of 1"},
      {"selector", "needs-gain", {"blocked-input"}, "picked no place"},
      {"selector", "twice", {"tiny-input", "blocked-input", "ordinary-input"}, "twice"},
      {"path_solver", "drops-many", {"ordinary-input"}, "on 30 nodes, open: its order leaves out"},
      {"path_solver", "moves-first", {"blocked-input", "ordinary-input"}, "begin with node 0"},
      {"path_solver", "gives-up", all, "too large"},
      {"avoider", "straight", {"blocked-input", "ordinary-input"}, "collides"},
      {"avoider", "stops-short", all, "exactly"},
      {"avoider", "lies", {"ordinary-input"}, "untrue"},
      {"explorer", "nan", all, "not finite"},
      {"explorer", "crash", {"empty-input"}, "only the robot's cell: it crashed: Killed"},
      {"explorer", "exit", {"empty-input"}, "exit code 0"},
      {"explorer", "throw-int", {"empty-input"}, "no std::exception"},
      {"explorer", "abort-at-once", {"builds"}, "it crashed"},
      {"explorer", "bad-default", {"builds"}, "refuses its own defaults"},
      {"placer", "outside", all, "does not fit"},
      {"reference", "collides", all, "collides"},
      {"reference", "elsewhere", all, "begin at the start"},
      {"reference", "high-bound", {"tiny-input", "blocked-input"}, "lower bound of 1 m"},
  };
  for (const auto& [role, fault, rules, message] : cases) {
    const Outcome outcome = check_fault(role, fault);
    SCOPED_TRACE(fault);
    EXPECT_EQ(outcome.exit_code, 1);
    EXPECT_EQ(rules_marked(outcome, "FAILED"), rules) << outcome.out;
    EXPECT_PRED2(has, outcome.out, message);
    EXPECT_PRED2(has, outcome.out, "broken: " + rules.front());
  }
}

TEST(Check, AHangIsCutOff) {
  const Outcome outcome =
      check_in("checked", {"faulty", "--set", "explorer.fault=hang", "--timeout", "1"});
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_PRED2(has, outcome.out, "it hung: there was no answer within 1 s");
  EXPECT_EQ(rules_marked(outcome, "FAILED").size(), 1U);
  EXPECT_FALSE(has(outcome.out, "ok      tiny-input"));
}

TEST(Check, APluginsOwnOutputStaysOutOfTheVerdicts) {
  const Outcome outcome = check_fault("explorer", "chatter");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_FALSE(has(outcome.out, "chatter"));
  EXPECT_PRED2(has, outcome.err, "chatter");
}

TEST(Check, AMethodFileHasItsNestedComponentsChecked) {
  const TempFolder folder;
  const auto file =
      folder.write("m.yaml",
                   "tuned_on: nothing\nexplorer:\n  type: pipeline\n  avoider: grid-search\n"
                   "  gain: {type: faulty, fault: never-none}\n");
  const Outcome outcome = check_in("checked", {file, "--timeout", "300"});
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_PRED2(has, outcome.out, "empty-input (explorer.gain faulty)");
  EXPECT_PRED2(has, outcome.out, "explorer.avoider grid-search\n");
}

TEST(Check, BadRequestsAreRefused) {
  for (const auto& [arguments, message] : std::vector<std::pair<Words, std::string>>{
           {{"check", "top-j"}, "did you mean 'top-k'"},
           {{"check", "missing.yaml"}, "missing.yaml"},
           {{"check", "top-k", "--set", "count=2"}, "as in selector.KEY"},
           {{"check", "top-k", "--set", "selector.count=0"}, "out of range"},
           {{"check", "top-k", "--timeout", "0"}, "--timeout"}}) {
    const Outcome outcome = run_ippkit(arguments);
    EXPECT_EQ(outcome.exit_code, 2) << message;
    EXPECT_PRED2(has, outcome.err, message);
  }
}

}  // namespace
}  // namespace ippkit::test
