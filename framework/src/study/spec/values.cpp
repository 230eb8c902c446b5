#include "study/spec/values.hpp"

#include <fmt/core.h>
#include <glob.h>

#include <algorithm>
#include <limits>

#include "io/limits.hpp"

namespace ippkit::study {
namespace {

void add_seed_range(const ConfigNode& node, std::vector<std::uint64_t>& seeds) {
  constexpr long long kLargest = std::numeric_limits<std::uint32_t>::max();
  ConfigNode first = node;
  ConfigNode last = node;
  if (const std::size_t dash = node.text.find('-', 1); dash != std::string::npos) {
    first.text = node.text.substr(0, dash);
    last.text = node.text.substr(dash + 1);
    first.is_string = last.is_string = false;
  }
  const long long from = integer_in(first, 0, kLargest);
  const long long to = integer_in(last, 0, kLargest);
  if (to < from) {
    node.refuse(fmt::format("the range {} runs backwards", in_quotes(node.text)));
  }
  check_run_count(static_cast<double>(seeds.size() + to - from + 1), node.where);
  for (long long seed = from; seed <= to; ++seed) {
    seeds.push_back(seed);
  }
}

std::string glob_literal(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("*?[\\").find(letter) != std::string_view::npos) {
      escaped += '\\';
    }
    escaped += letter;
  }
  return escaped;
}

std::string with_scenario(std::string pattern, const std::string& scenario) {
  constexpr std::string_view kSlot = "{scenario}";
  for (auto at = pattern.find(kSlot); at != std::string::npos;
       at = pattern.find(kSlot, at + scenario.size())) {
    pattern.replace(at, kSlot.size(), scenario);
  }
  return pattern;
}

}  // namespace

std::vector<ConfigNode> as_list(const ConfigNode& node) {
  std::vector<ConfigNode> items =
      node.kind == ConfigNode::Kind::list ? node.items : std::vector{node};
  for (ConfigNode& item : items) {
    item.key = node.key;
  }
  if (items.empty()) {
    node.refuse("the list is empty");
  }
  return items;
}

long long integer_in(const ConfigNode& node, long long min, long long max) {
  const long long value = node.as_integer();
  if (value < min || value > max) {
    node.refuse(fmt::format("{} is not from {} to {}", value, min, max));
  }
  return value;
}

std::vector<std::uint64_t> parse_seeds(const ConfigNode& node) {
  std::vector<std::uint64_t> seeds;
  for (const ConfigNode& item : as_list(node)) {
    add_seed_range(item, seeds);
  }
  std::ranges::sort(seeds);
  if (const auto twice = std::ranges::adjacent_find(seeds); twice != seeds.end()) {
    node.refuse(fmt::format("seed {} is listed twice", *twice));
  }
  return seeds;
}

void check_run_count(double count, const Location& where) {
  if (count > limits::kRuns) {
    refuse(where, fmt::format("this makes {:.0f} runs or more; a study can have at most {}", count,
                              limits::kRuns));
  }
}

std::vector<std::filesystem::path> matching_files(const ConfigNode& pattern,
                                                  const std::string& scenario) {
  ConfigNode written = pattern;
  written.text = with_scenario(pattern.as_string(), scenario);
  const std::filesystem::path literal = written.as_path();
  std::error_code ignored;
  if (pattern.text.find_first_of("*?[") == std::string::npos ||
      std::filesystem::exists(literal, ignored)) {
    return {literal};
  }
  // The folder that the pattern starts from may itself have brackets in its name.
  const bool from_home = pattern.text.starts_with("~/");
  written.text = from_home ? "~/" : ".";
  const std::filesystem::path full =
      std::filesystem::path(glob_literal(written.as_path().string())) /
      with_scenario(pattern.text.substr(from_home ? 2 : 0), glob_literal(scenario));
  glob_t found{};
  glob(full.c_str(), GLOB_NOSORT, nullptr, &found);
  std::vector<std::filesystem::path> files;
  for (std::size_t i = 0; i < found.gl_pathc; ++i) {
    files.push_back(std::filesystem::path(found.gl_pathv[i]).lexically_normal());
  }
  globfree(&found);
  if (files.empty()) {
    pattern.refuse(fmt::format("no file matches {}", printable(literal.string())));
  }
  std::ranges::sort(files);
  return files;
}

std::string value_text(const ConfigNode& node) {
  if (node.kind == ConfigNode::Kind::scalar) {
    return node.text;
  }
  std::string text;
  for (const ConfigNode& item : node.items) {
    text += text.empty() ? "" : ", ";
    text += (node.kind == ConfigNode::Kind::map ? item.key + ": " : "") + value_text(item);
  }
  return node.kind == ConfigNode::Kind::map ? "{" + text + "}" : "[" + text + "]";
}

std::string parse_name(const ConfigNode& node) {
  const std::string& name = node.as_string();
  if (name.empty() || name.size() > 200 ||
      std::ranges::any_of(name, [](unsigned char letter) { return letter < ' '; })) {
    node.refuse("a name must be one line of 1 to 200 bytes");
  }
  return name;
}

std::string scenario_name(const std::filesystem::path& file) {
  const std::filesystem::path folder = std::filesystem::absolute(file).parent_path().filename();
  return printable((file.stem() == "map" && !folder.empty() ? folder : file.stem()).string());
}

}  // namespace ippkit::study
