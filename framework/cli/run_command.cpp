#include <fmt/core.h>

#include <array>
#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "io/files.hpp"
#include "io/json_dump.hpp"
#include "plugin/crash_watch.hpp"
#include "process/isolation.hpp"
#include "report/figures/map_picture.hpp"
#include "scenario_arguments.hpp"
#include "sim/path_csv.hpp"
#include "sim/result_file.hpp"
#include "sim/run.hpp"
#include "world/ros_map.hpp"

namespace ippkit::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::array kOutputFiles{"result.json", "path.csv", "run.svg", "belief.yaml",
                                  "belief.pgm"};

bool is_same_file(const fs::path& one, const fs::path& other) {
  std::error_code ignored;
  return fs::equivalent(one, other, ignored);
}

std::string summary(const RunResult& result, const Scenario& scenario) {
  const Score& score = result.score;
  std::string text = fmt::format("status              {}\n", status_name(result.status));
  if (result.given_truth) {
    text += "given the true map  yes: this is no fair result for an explorer\n";
  }
  text += fmt::format("distance            {:.2f} m in {} steps\n", score.distance, result.steps);
  text += fmt::format("coverage            {:.2f}% of {} cells\n", 100 * score.coverage,
                      score.target_cells);
  if (score.has_mapped_share) {
    text += fmt::format("mapped share        {:.2f}%\n", 100 * score.mapped_share);
  }
  text += fmt::format(
      "distance to target  {} ({:g}%)\n",
      score.distance_to_target ? fmt::format("{:.2f} m", *score.distance_to_target) : "never",
      100 * scenario.world.coverage);
  if (score.time_to_target) {
    text += fmt::format("time to target      {:.1f} s\n", *score.time_to_target);
  }
  if (score.coverage_at_budget && score.coverage_area) {
    text += fmt::format("coverage at budget  {:.2f}% ({:g} m)\n", 100 * *score.coverage_at_budget,
                        scenario.mission.distance_budget);
    text += fmt::format("coverage area       {:.2f}% (the mean over the budget)\n",
                        100 * *score.coverage_area);
  }
  if (result.lower_bound) {
    text += fmt::format("lower bound         {:.2f} m\n", *result.lower_bound);
  }
  return text + fmt::format("collisions          {} ({} wall contacts)\n", score.collisions,
                            result.contacts);
}

void print_reason(const std::string& reason) {
  for (std::size_t begin = 0; begin < reason.size();) {
    const std::size_t end = std::min(reason.find('\n', begin), reason.size());
    fmt::print(stderr, "{}{}\n", begin == 0 ? "reason: " : "  ",
               printable(reason.substr(begin, end - begin)));
    begin = end + 1;
  }
}

class RunCommand final : public Command {
 public:
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = world_.arguments();
    all.push_back({"--method", &method_,
                   "The method: a name that `ippkit plugins` lists, or a YAML file", "NAME|FILE"});
    all.push_back({"--seed", &seed_, "The seed of all randomness (default 0)", "N"});
    all.push_back({"--out", &out_, "The folder for result.json, path.csv and the picture run.svg",
                   "DIR", true});
    all.push_back(
        {"--in-process", &in_process_,
         "Run in this process, for a debugger or profiler; a crash then names no component"});
    return all;
  }

  int run() override {
    const std::string answer = in_process_ ? work() : work_in_child();
    fmt::print("{}", answer.substr(1));
    return answer.front() - '0';
  }

 private:
  [[nodiscard]] std::string work_in_child() const {
    using Kind = process::Ending::Kind;
    const process::Ending ending = run_watched([&] { return work(); });
    if (ending.kind == Kind::returned) {
      return ending.text;
    }
    if (ending.kind == Kind::refused) {
      throw InputError(ending.text);
    }
    const std::string note = clear_after_failure();
    if (ending.kind == Kind::threw) {
      throw std::runtime_error(ending.text + note);
    }
    throw std::runtime_error(
        fmt::format("the run died {}: {}{}",
                    ending.place.empty() ? "while no component was at work" : "in " + ending.place,
                    ending.text, note));
  }

  /// Returns the exit code as one digit, and then the standard output.
  [[nodiscard]] std::string work() const {
    const ConfigNode scenario_config = world_.scenario();
    ConfigNode saved = world_.saved_run();
    const std::uint64_t seed =
        seed_ ? integer_argument("--seed", *seed_, 0, kLargestSeed) : saved_seed(saved);
    saved.erase("seed");
    const Method method = read_run_method(saved);
    const auto scenario = load_scenario(scenario_config);
    print_defaults(*scenario);
    make_folder(out_);
    clear_earlier_run();

    const RunResult result =
        run_method(scenario, method, {.seed = seed, .tracing = Tracing::latest});
    save(*scenario, result, run_config(*scenario, method, seed));
    print_reason(result.reason);
    if (const std::string shortfall = mapping_shortfall(result.score); !shortfall.empty()) {
      warn(shortfall);
    }
    return fmt::format("{}{}picture             {}\n", result.failed() ? 1 : 0,
                       summary(result, *scenario),
                       printable((fs::path(out_) / "run.svg").string()));
  }

  /// An earlier run's result or belief map can be what this one reads.
  [[nodiscard]] bool is_input(const fs::path& file) const {
    if (is_same_file(file, world_.world()) || (method_ && is_same_file(file, *method_))) {
      return true;
    }
    const ConfigNode scenario = world_.scenario();
    const ConfigNode* map = scenario.find("map");
    return file.stem() == "belief" && map != nullptr && map->kind == ConfigNode::Kind::scalar &&
           is_same_file(file, map->as_path().replace_extension(file.extension()));
  }

  void clear_earlier_run() const {
    for (const char* name : kOutputFiles) {
      const fs::path file = fs::path(out_) / name;
      if (std::error_code ignored;
          fs::is_regular_file(fs::symlink_status(file, ignored)) && !is_input(file)) {
        fs::remove(file);
      }
    }
  }

  /// Returns what there is to add to the error's message.
  [[nodiscard]] std::string clear_after_failure() const {
    clear_earlier_run();
    const fs::path result = fs::path(out_) / "result.json";
    if (std::error_code ignored; !fs::is_regular_file(result, ignored)) {
      return "";
    }
    const fs::path kept = fs::path(out_) / "earlier-result.json";
    fs::rename(result, kept);
    return "; the earlier result is kept as " + printable(kept.string());
  }

  [[nodiscard]] Method read_run_method(const ConfigNode& saved) const {
    if (!method_ && saved.items.empty()) {
      refuse({"--method"}, "it is required; " + suggest("", method_names()));
    }
    return load_method(world_.with_method_settings(
        method_ ? read_method(ConfigNode::string(*method_, {"--method"})) : saved));
  }

  // result.json goes first and comes back last, so it never stands beside another run's path.
  void save(const Scenario& scenario, const RunResult& result, const ConfigNode& config) const {
    const fs::path folder = out_;
    const std::string json = dump_json(result_json(result, config), 2);
    const std::string name = method_ ? fs::path(*method_).stem().string() : "path";
    const MapPicture picture{
        .title =
            fmt::format("{}: {:.1f} m, {:.1f}% seen", fs::path(world_.world()).filename().string(),
                        result.score.distance, 100 * result.score.coverage),
        .paths = {{name + std::string(result.given_truth ? kGivenTruthMark : ""), result.path}},
        .shades = {{"not seen", result.unseen}},
        .layers = result.trace_log.latest,
        .starts = {scenario.world.start}};
    fs::remove(folder / "result.json");
    write_file(folder / "path.csv", path_csv(result, scenario));
    write_file(folder / "run.svg", map_svg(scenario.map.grid, picture));
    if (result.believed_map) {
      save_ros_map({*result.believed_map, scenario.map.yaw}, folder / "belief.yaml");
    }
    write_file(folder / "result.json", json + "\n");
  }

  ScenarioArguments world_;
  std::optional<std::string> method_;
  std::optional<std::string> seed_;
  std::string out_;
  bool in_process_ = false;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<RunCommand>(); }

}  // namespace ippkit::cli
