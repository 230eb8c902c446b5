// Each rule runs in a child process, so that a crash or a hang breaks only that rule. A trial
// drives the component on made-up inputs, judges each answer by the role's contract, and returns a
// fingerprint of all its answers. Repeatability is then a matter of comparing fingerprints.

#include "authoring/check.hpp"

#include <fmt/core.h>
#include <tbb/global_control.h>

#include <algorithm>

#include "authoring/trial.hpp"
#include "io/yaml.hpp"
#include "sim/defaults.hpp"
#include "sim/method.hpp"

namespace ippkit::authoring {
namespace {

using process::Ending;
using process::run_isolated;
using process::Work;
using Report = std::function<void(const RuleResult&)>;

constexpr std::uint64_t kSeed = 1;
// Calls after which another instance runs. More finds rarer leaks of state, at a whole trial each.
constexpr int kInterruptions = 2;

bool contains(const std::vector<std::string>& words, const std::string& word) {
  return std::ranges::count(words, word) > 0;
}

std::string role_of(const ConfigNode& setting) {
  return setting.key.substr(0, setting.key.find('.'));
}

// A map from roles to unresolved components. Settings choose among plugins of the same name.
ConfigNode components_named(const CheckRequest& request) {
  const ConfigNode name = ConfigNode::string(request.name, {"NAME"});
  const bool is_file = request.name.find_first_of("./") != std::string::npos;
  ConfigNode config = ConfigNode::map(name.where);
  if (!contains(plugin_names(""), request.name) &&
      (is_file || contains(method_names(), request.name))) {
    config = read_method(name);
    config.erase("tuned_on");
  } else {
    for (const Plugin& plugin : plugins_named(request.name)) {
      config.set(plugin.entry->role, ConfigNode::map(name.where)).set("type", name);
    }
    const ConfigNode all = config;
    std::erase_if(config.items, [&](const ConfigNode& entry) {
      return std::ranges::count(request.settings, entry.key, role_of) == 0;
    });
    config = config.items.empty() ? all : config;
  }
  config.expect_keys(role_names());
  if (config.items.empty()) {
    refuse({request.name}, "it names no explorer or reference; check a sensor by its own name");
  }
  for (const ConfigNode& setting : request.settings) {
    if (config.find(role_of(setting)) == nullptr) {
      setting.refuse(fmt::format("the key must begin with a role of {}, as in {}.KEY",
                                 in_quotes(request.name), config.items.back().key));
    }
    merge_at(config, setting.key, setting);
  }
  return config;
}

// Adds a component, and all that are nested in it, to a list of {role, key, config}.
void list_parts(const std::string& role, const std::string& key, const ConfigNode& resolved,
                ConfigNode& list) {
  ConfigNode& part = list.items.emplace_back();
  part.set("role", ConfigNode::string(role));
  part.set("key", ConfigNode::string(key));
  part.set("config", resolved);

  const auto component = find_plugin(role, resolved.find("type")->text, {}).entry->create();
  ConfigNode values = resolved;
  values.erase("type");
  const auto declare = [&](Parameters& parameters) { component->declare(parameters); };
  for (const ParameterInfo& info : Composer().read(values, key, declare)) {
    if (contains(role_names(), info.kind)) {
      list_parts(info.kind, key + "." + info.name, *resolved.find(info.name), list);
    }
  }
}

// Runs in a child. The first build checks the user's config, and the second the plugin's defaults.
std::string resolved_parts(ConfigNode config) {
  const std::string role = config.key;
  Composer().build(role, config, role);
  ConfigNode list = ConfigNode::list({});
  try {
    list_parts(role, role, config, list);
  } catch (const InputError& error) {
    require(false, fmt::format("it refuses its own defaults: {}", error.what()));
  }
  return json_text(list);
}

std::string component_name(const std::string& key, const ConfigNode& config) {
  const ConfigNode* type = config.find("type");
  return key + " " + (type != nullptr ? type->text : config.text);
}

std::string alone(const Subject& subject, Inputs inputs, const Announce& announce) {
  return Trial(subject, inputs, kSeed, announce).run();
}

// Other instances, with other seeds and inputs, run before this one and between its first calls.
std::string in_company(const Subject& subject, const Announce& announce) {
  int others = 0;
  const auto run_another = [&] {
    if (others <= kInterruptions) {
      Trial(subject, Inputs::other, kSeed + ++others, announce).run();
    }
  };
  run_another();
  return Trial(subject, Inputs::ordinary, kSeed, announce, run_another).run();
}

class Examiner {
 public:
  Examiner(const Subject& subject, double seconds, const Report& report)
      : subject_(subject), seconds_(seconds), report_(report) {}

  void run() {
    tell("builds", RuleResult::Kind::passed);
    valid_on("empty-input", Inputs::empty);
    valid_on("tiny-input", Inputs::tiny);
    valid_on("blocked-input", Inputs::blocked);
    std::optional<std::string> answers = valid_on("ordinary-input", Inputs::ordinary);
    answers = same_as(
        answers, "same-seed",
        "the same seed gave other answers in a second process, on one thread; take all randomness "
        "from the component's own stream",
        [&](const Announce& announce) {
          const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
          return alone(subject_, Inputs::ordinary, announce);
        });
    same_as(answers, "no-shared-state",
            "its answers changed when other instances ran in the same process; keep all state in "
            "the instance, and use no global random generator",
            [&](const Announce& announce) { return in_company(subject_, announce); });
  }

 private:
  using Answers = std::optional<std::string>;

  void tell(const char* rule, RuleResult::Kind kind, std::string detail = "") const {
    report_({component_name(subject_.key, subject_.config), rule, kind, std::move(detail)});
  }

  // Nothing if the rule broke. With `expected`, other answers break it with `fault`.
  Answers apply(const char* rule, const Work& work, const Answers& expected = {},
                const char* fault = "") {
    if (hung_) {
      tell(rule, RuleResult::Kind::skipped, "it hung under an earlier rule");
      return std::nullopt;
    }
    const Ending ending = run_isolated(work, seconds_);
    hung_ = ending.kind == Ending::Kind::hung;
    if (ending.kind != Ending::Kind::returned) {
      tell(rule, RuleResult::Kind::broken,
           ending.place.empty() ? ending.text : "on " + ending.place + ": " + ending.text);
      return std::nullopt;
    }
    if (expected && ending.text != *expected) {
      tell(rule, RuleResult::Kind::broken, fault);
      return std::nullopt;
    }
    tell(rule, RuleResult::Kind::passed);
    return ending.text;
  }

  Answers valid_on(const char* rule, Inputs inputs) {
    return apply(rule, [&](const Announce& announce) { return alone(subject_, inputs, announce); });
  }

  Answers same_as(const Answers& expected, const char* rule, const char* fault, const Work& work) {
    if (!expected) {
      tell(rule, RuleResult::Kind::skipped, "it needs the rule above to hold");
      return std::nullopt;
    }
    return apply(rule, work, expected, fault);
  }

  const Subject& subject_;
  double seconds_;
  const Report& report_;
  bool hung_ = false;
};

}  // namespace

void check(const CheckRequest& request, const Report& report) {
  const ConfigNode components = components_named(request);
  std::vector<Subject> subjects;
  for (const ConfigNode& given : components.items) {
    const ConfigNode config =
        given.key == "mapper" ? with_default_type(components, "mapper") : given;
    const Ending ending =
        run_isolated([&](const Announce&) { return resolved_parts(config); }, request.seconds);
    if (ending.kind == Ending::Kind::refused) {
      throw InputError(ending.text);
    }
    if (ending.kind != Ending::Kind::returned) {
      report({component_name(config.key, config), "builds", RuleResult::Kind::broken, ending.text});
      continue;
    }
    const ConfigNode parts = parse_yaml(ending.text, {request.name});
    for (const ConfigNode& part : parts.items) {
      subjects.push_back({part.find("role")->text, part.find("key")->text, *part.find("config")});
    }
  }
  // A plugin answers for its nested components as a whole; a method has each one checked too.
  const bool is_plugin = contains(plugin_names(""), request.name);
  for (const Subject& subject : subjects) {
    if (!is_plugin || subject.key == subject.role) {
      Examiner(subject, request.seconds, report).run();
    }
  }
}

}  // namespace ippkit::authoring
