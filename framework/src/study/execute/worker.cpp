#include "study/execute/worker.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <tbb/global_control.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <map>
#include <thread>

#include "io/files.hpp"
#include "io/yaml.hpp"
#include "plugin/installation.hpp"
#include "process/channel.hpp"
#include "process/child.hpp"
#include "sim/run.hpp"
#include "study/execute/measured_runs.hpp"
#include "study/execute/messages.hpp"
#include "study/execute/worker_protocol.hpp"
#include "study/spec/recorded_paths.hpp"
#include "study/spec/versions.hpp"
#include "study/store/store.hpp"
#include "world/recorded_path.hpp"
#include "world/start.hpp"

namespace ippkit::study {
namespace {

namespace fs = std::filesystem;

// More kept methods spare a wide sweep from building them again, and cost memory.
constexpr std::size_t kKeptMethods = 64;

/// The fingerprint of a stored route or score may follow the one that was `checked`.
void check_unchanged(const std::string& now, const std::string& checked, std::string_view what) {
  if (!checked.starts_with(now)) {
    throw InputError(
        fmt::format("{} has changed since the study was checked; run the study again", what));
  }
}

std::string tagged(Reply reply, std::string_view text) {
  return std::string(1, static_cast<char>(reply)).append(text);
}

/// Stops the run's clock, so that a time limit does not depend on what a worker has loaded before.
struct Loading {
  Loading() { process::send_message(kWorkDescriptor, tagged(Reply::loading, "")); }
  Loading(const Loading&) = delete;
  Loading& operator=(const Loading&) = delete;
  ~Loading() { process::send_message(kWorkDescriptor, tagged(Reply::ready, "")); }
};

class Worker {
 public:
  std::string operator()(const ScenarioCheck& check) {
    load(check.config);
    CheckedScenario answer{setup_, scenario_->defaults, {}};
    if (check.starts > 0) {
      answer.starts = sample_starts(scenario_->map, scenario_->world.map, check.starts,
                                    check.starts_seed, check.config.find("map")->where);
    }
    return encode(answer);
  }

  std::string operator()(const MethodCheck& check) {
    const Loading loading;
    const Method method = load_method(check.config);
    MethodSetup setup;
    setup.config = json_text(method.config);
    setup.content = content_of(method.files);
    setup.version =
        fingerprint(portable_text(without_idle_predictors(method.config), method.files));
    setup.given_truth = method.given_truth;
    return encode(setup);
  }

  std::string operator()(const RunOrder& order) {
    if (order.scenario.config != setup_.config) {
      load(parse_yaml(order.scenario.config, {"the study's scenario"}));
    }
    check_unchanged(setup_.content, order.scenario.content, "the map, the sensor or ippkit itself");
    // A generated map needs no copy: the report can make it again.
    if (order.keep_map && scenario_->config.find("map")->find("generate") == nullptr) {
      const Loading loading;
      Store(order.folder).write_map(setup_, scenario_->map);
    }
    std::optional<RecordedPath> recorded;
    if (const std::string& file = order.method.path_file; !file.empty()) {
      check_unchanged(recording_fingerprint(order.method), order.method.content, printable(file));
      recorded = read_recording(order.method);
    }
    const bool from_start = !recorded || begins_at_start(*scenario_, *recorded);
    const RunResult result = recorded
                                 ? measure_from_start(*scenario_, std::move(*recorded), order.seed)
                                 : result_of(order);
    Store(order.folder).write_run(order, result, scenario_.get(), from_start);
    return encode(RunReceipt{std::string(status_name(result.status)), result.reason});
  }

 private:
  // A library is hashed once, as this process goes on using the one that it loaded first.
  std::string content_of(const std::vector<fs::path>& files) {
    std::string all;
    for (const fs::path& file : files) {
      std::string& known = fingerprints_[file];
      if (known.empty() || file.filename().string().find(".so") == std::string::npos) {
        known = file_fingerprint(file);
      }
      all += known;
    }
    return fingerprint(all);
  }

  void load(const ConfigNode& config) {
    const Loading loading;
    scenario_.reset();
    setup_ = {};
    scenario_ = load_scenario(config);
    const KnownWorld& world = scenario_->world;
    std::vector<fs::path> files = scenario_->files;
    files.push_back(library_file());
    const std::string map = map_fingerprint(scenario_->map);
    setup_ = {
        .config = json_text(scenario_->config),
        .content = fingerprint(map + content_of(files)),
        .world = fingerprint(fmt::format("{} {} {} {} {} {}", map, world.start.x, world.start.y,
                                         scenario_->robot.radius, world.range, world.coverage)),
        .map = map,
        .version = scenario_version(*scenario_, map)};
    Conditions& conditions = setup_.conditions = conditions_in(setup_.config);
    conditions.range = scenario_->sensor.range;
    conditions.field_of_view = scenario_->sensor.field_of_view;
    conditions.min_range = scenario_->sensor.min_range;
    conditions.noise = scenario_->sensor.noise;
  }

  const Method& method(const MethodSetup& setup) {
    const std::string key = setup.config + setup.content;
    if (!methods_.contains(key)) {
      const Loading loading;
      Method method = load_method(parse_yaml(setup.config, {"the study's method"}));
      check_unchanged(content_of(method.files), setup.content, "a plugin or one of its files");
      if (methods_.size() == kKeptMethods) {
        methods_.clear();
      }
      methods_.emplace(key, std::move(method));
    }
    return methods_.at(key);
  }

  RunResult result_of(const RunOrder& order) {
    const MethodSetup& setup = order.method;
    if (!setup.route.empty() && order.path_to_beat.empty()) {
      return measure_stored_route(*scenario_, setup, order.seed);
    }
    constexpr std::array kTracing{Tracing::off, Tracing::latest, Tracing::replay};
    return run_method(
        scenario_, method(setup),
        {order.seed, kTracing.at(static_cast<std::size_t>(order.detail)), order.path_to_beat});
  }

  std::shared_ptr<const Scenario> scenario_;
  ScenarioSetup setup_;
  std::map<std::string, Method> methods_;
  std::map<fs::path, std::string> fingerprints_;
};

using ThreadLimit = std::unique_ptr<tbb::global_control>;

ThreadLimit limit_threads(std::size_t threads) {
  return std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism,
                                               std::max<std::size_t>(threads, 1));
}

/// Applies each thread limit that the study sends, even during a run, and dies with the study.
void follow_thread_limit(ThreadLimit limit) {
  unsigned char threads = 0;
  for (ssize_t count = 0; (count = read(kControlDescriptor, &threads, 1)) != 0;) {
    if (count > 0) {
      limit = limit_threads(threads);
    } else if (errno != EINTR) {
      break;
    }
  }
  process::kill_self();
}

std::string reply_to(Worker& worker, const std::string& request) {
  try {
    return tagged(Reply::answer, std::visit(worker, decode<Request>(request)));
  } catch (const InputError& error) {
    return tagged(Reply::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return tagged(Reply::no_memory, "");
  } catch (const std::exception& error) {
    return tagged(Reply::error, error.what());
  } catch (...) {
    return tagged(Reply::error, "a plugin threw something that is no std::exception");
  }
}

}  // namespace

int serve() {
  if (!process::send_message(kWorkDescriptor, tagged(Reply::ready, ""))) {
    refuse({"--worker"}, "only a study can start its workers");
  }
  fcntl(kWorkDescriptor, F_SETFD, FD_CLOEXEC);
  fcntl(kControlDescriptor, F_SETFD, FD_CLOEXEC);
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  std::thread(follow_thread_limit, limit_threads(1)).detach();
  Worker worker;
  process::MessageReader requests(kWorkDescriptor);
  while (const auto request = requests.wait()) {
    const std::string reply = reply_to(worker, *request);
    std::fflush(stdout);
    process::send_message(kWorkDescriptor, reply);
  }
  return 0;
}

}  // namespace ippkit::study
