#include "io/config_node.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "io/limits.hpp"
#include "io/text.hpp"

namespace ippkit {
namespace {

using Kind = ConfigNode::Kind;

std::string shown(const ConfigNode& node) {
  switch (node.kind) {
    case Kind::scalar:
      return in_quotes(node.text);
    case Kind::list:
      return "a list";
    case Kind::map:
      return "a map";
    case Kind::null:
      break;
  }
  return "nothing";
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') {
      json += '\\';
    }
    const auto byte = static_cast<unsigned char>(letter);
    json += byte < 0x20 ? fmt::format("\\u{:04x}", byte) : std::string(1, letter);
  }
  return json + '"';
}

std::string json_scalar(const ConfigNode& node) {
  if (!node.is_string) {
    if (node.text == "true" || node.text == "false") {
      return node.text;
    }
    if (const auto number = parse_number(node.text)) {
      // Whole numbers are written in full, so that a seed stays an integer.
      return *number == std::floor(*number) && std::abs(*number) <= 0x1p53
                 ? fmt::format("{:.0f}", *number + 0.0)
                 : number_text(*number);
    }
  }
  return json_string(node.text);
}

ConfigNode typed(const ConfigNode& word) {
  ConfigNode component = ConfigNode::map(word.where);
  component.key = word.key;
  component.set("type", word);
  return component;
}

}  // namespace

ConfigNode ConfigNode::map(Location where) {
  return {.kind = Kind::map, .where = std::move(where)};
}

ConfigNode ConfigNode::list(std::vector<ConfigNode> items, Location where) {
  return {.kind = Kind::list, .items = std::move(items), .where = std::move(where)};
}

ConfigNode ConfigNode::string(std::string text, Location where) {
  return {
      .kind = Kind::scalar, .text = std::move(text), .is_string = true, .where = std::move(where)};
}

ConfigNode ConfigNode::number(double value, Location where) {
  return {.kind = Kind::scalar, .text = number_text(value), .where = std::move(where)};
}

ConfigNode ConfigNode::boolean(bool value, Location where) {
  return {.kind = Kind::scalar, .text = value ? "true" : "false", .where = std::move(where)};
}

const ConfigNode* ConfigNode::find(std::string_view name) const {
  const auto entry = std::ranges::find(items, name, &ConfigNode::key);
  return kind == Kind::map && entry != items.end() ? &*entry : nullptr;
}

ConfigNode* ConfigNode::find(std::string_view name) {
  return const_cast<ConfigNode*>(std::as_const(*this).find(name));
}

ConfigNode& ConfigNode::set(std::string name, ConfigNode value) {
  kind = Kind::map;
  value.key = std::move(name);
  ConfigNode* entry = find(value.key);
  return entry != nullptr ? *entry = std::move(value) : items.emplace_back(std::move(value));
}

void ConfigNode::erase(std::string_view name) {
  std::erase_if(items, [&](const ConfigNode& entry) { return entry.key == name; });
}

double ConfigNode::as_number() const {
  const auto value = kind == Kind::scalar ? parse_number(text) : std::nullopt;
  if (!value) {
    refuse("expected a finite number, got " + shown(*this));
  }
  return *value;
}

long long ConfigNode::as_integer() const {
  const auto value = kind == Kind::scalar ? parse_number(text) : std::nullopt;
  if (!value || *value != std::floor(*value)) {
    refuse("expected a whole number, got " + shown(*this));
  }
  if (std::abs(*value) >= 0x1p53) {
    refuse(shown(*this) + " is too large; whole numbers must be below 2^53");
  }
  return static_cast<long long>(*value);
}

bool ConfigNode::as_boolean() const {
  const std::string word = kind == Kind::scalar ? lower_case(text) : "";
  const bool yes = word == "true" || word == "yes" || word == "on" || word == "1";
  if (!yes && word != "false" && word != "no" && word != "off" && word != "0") {
    refuse("expected true or false, got " + shown(*this));
  }
  return yes;
}

const std::string& ConfigNode::as_string() const {
  if (kind != Kind::scalar) {
    refuse("expected text, got " + shown(*this));
  }
  return text;
}

std::filesystem::path ConfigNode::as_path() const {
  if (as_string().empty() || text.find('\0') != std::string::npos) {
    refuse("expected a file name, got " + shown(*this));
  }
  const char* home = std::getenv("HOME");
  if (text.starts_with("~/") && home != nullptr) {
    return std::filesystem::absolute(home + text.substr(1));
  }
  const auto folder = std::filesystem::path(where.is_file ? where.source : "").parent_path();
  const auto path = std::filesystem::absolute(folder / text);
  // Only the folder is resolved: a linked ROS map finds its image beside the link.
  std::error_code error;
  const auto parent = std::filesystem::weakly_canonical(path.parent_path(), error);
  return error ? path : parent / path.filename();
}

void ConfigNode::expect_keys(const std::vector<std::string>& valid) const {
  if (kind != Kind::map) {
    refuse("expected a map of keys and values, got " + shown(*this));
  }
  for (const ConfigNode& entry : items) {
    if (std::ranges::find(valid, entry.key) == valid.end()) {
      ippkit::refuse(entry.where, fmt::format("unknown key {}{}; {}", in_quotes(entry.key),
                                              key.empty() ? "" : " in " + printable(key),
                                              suggest(entry.key, valid)));
    }
  }
}

void ConfigNode::refuse(std::string_view cause) const {
  ippkit::refuse(where,
                 key.empty() ? std::string(cause) : fmt::format("{}: {}", printable(key), cause));
}

void merge(ConfigNode& base, const ConfigNode& overlay) {
  if (overlay.kind == Kind::scalar && (base.find("type") != nullptr || base.key == "sensor")) {
    merge(base, typed(overlay));
    return;
  }
  if (overlay.kind == Kind::map && base.kind == Kind::scalar && base.key != "map") {
    base = typed(base);
  }
  if (overlay.kind != Kind::map || base.kind != Kind::map) {
    std::string key = std::move(base.key);
    base = overlay;
    base.key = std::move(key);
    return;
  }
  const ConfigNode* old_type = base.find("type");
  const ConfigNode* new_type = overlay.find("type");
  if (old_type != nullptr && new_type != nullptr && old_type->text != new_type->text) {
    std::erase_if(base.items, [&](const ConfigNode& entry) {
      return base.key != "sensor" || entry.key != "range";
    });
  }
  for (const ConfigNode& entry : overlay.items) {
    if (ConfigNode* old = base.find(entry.key)) {
      merge(*old, entry);
    } else {
      base.set(entry.key, entry);
    }
  }
}

void merge_at(ConfigNode& base, std::string_view dotted_key, const ConfigNode& value) {
  if (static_cast<std::size_t>(std::ranges::count(dotted_key, '.')) > limits::kNesting) {
    refuse(value.where, fmt::format("the key {} is nested too deeply", in_quotes(dotted_key)));
  }
  ConfigNode overlay = value;
  for (std::string_view rest = dotted_key;;) {
    const std::size_t dot = rest.rfind('.');
    const std::string_view name = dot == std::string_view::npos ? rest : rest.substr(dot + 1);
    if (name.empty()) {
      refuse(value.where, fmt::format("the key {} has an empty part", in_quotes(dotted_key)));
    }
    ConfigNode outer = ConfigNode::map(value.where);
    outer.set(std::string(name), std::move(overlay));
    overlay = std::move(outer);
    if (dot == std::string_view::npos) {
      break;
    }
    rest = rest.substr(0, dot);
  }
  merge(base, overlay);
}

std::string json_text(const ConfigNode& node) {
  if (node.kind == Kind::null || node.kind == Kind::scalar) {
    return node.kind == Kind::null ? "null" : json_scalar(node);
  }
  const bool is_map = node.kind == Kind::map;
  std::string json = is_map ? "{" : "[";
  for (const ConfigNode& item : node.items) {
    json += json.size() > 1 ? "," : "";
    json += (is_map ? json_string(item.key) + ":" : "") + json_text(item);
  }
  return json + (is_map ? "}" : "]");
}

}  // namespace ippkit
