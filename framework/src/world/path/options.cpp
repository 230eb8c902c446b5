#include "world/path/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/text.hpp"

namespace ippkit {
namespace {

const std::vector<std::string>& roles() {
  static const std::vector<std::string> all{"x",      "y",       "heading", "heading_deg", "time",
                                            "time_s", "time_ms", "time_us", "time_ns",     "qx",
                                            "qy",     "qz",      "qw"};
  return all;
}

// A comma starts a new pair only before "role=", so a column's name may hold one.
PathColumns pairs_in(const ConfigNode& node) {
  PathColumns pairs;
  for (std::string_view rest = node.as_string(); !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find(','));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    if (const std::size_t equals = part.find('='); equals != std::string_view::npos) {
      pairs.emplace_back(part.substr(0, equals), part.substr(equals + 1));
    } else if (pairs.empty()) {
      node.refuse("expected x=NAME,y=NAME[,heading=NAME][,time=NAME], not " + in_quotes(node.text));
    } else {
      pairs.back().second.append(",").append(part);
    }
  }
  return pairs;
}

PathColumns parse_columns(const ConfigNode& node) {
  PathColumns columns;
  if (node.kind == ConfigNode::Kind::map) {
    for (const ConfigNode& item : node.items) {
      columns.emplace_back(item.key, item.as_string());
    }
  } else {
    columns = pairs_in(node);
  }
  std::vector<std::string> given;
  for (auto& [role, column] : columns) {
    role = lower_case(trimmed(role));
    column = std::string(trimmed(column));
    if (std::ranges::find(roles(), role) == roles().end()) {
      node.refuse(fmt::format("unknown role {}; {}", in_quotes(role), suggest(role, roles())));
    }
    if (column.empty()) {
      node.refuse(role + " needs a column's name, or its number from 1");
    }
    const std::string bare_role = role.substr(0, role.find('_'));
    if (std::ranges::find(given, bare_role) != given.end()) {
      node.refuse(bare_role + " is given twice");
    }
    given.push_back(bare_role);
  }
  const auto has = [&](const char* role) { return std::ranges::find(given, role) != given.end(); };
  if (has("x") != has("y")) {
    node.refuse("give both x and y");
  }
  if ((has("qx") || has("qy") || has("qz") || has("qw")) &&
      (!has("qz") || !has("qw") || has("heading"))) {
    node.refuse("a quaternion needs at least qz and qw, and no heading beside it");
  }
  return columns;
}

}  // namespace

PathOptions parse_path_options(const ConfigNode& keys) {
  PathOptions options;
  if (const ConfigNode* columns = keys.find("columns")) {
    options.columns = parse_columns(*columns);
  }
  if (const ConfigNode* frame = keys.find("frame")) {
    options.frame = frame->as_string();
  }
  if (const ConfigNode* thin = keys.find("thin")) {
    options.thin = thin->as_number();
    if (options.thin < 0) {
      thin->refuse("must be 0 or more metres, not " + in_quotes(thin->text));
    }
  }
  return options;
}

std::string path_options_text(const PathOptions& options) {
  if (options.columns.empty() && options.frame.empty() && options.thin == 0) {
    return "";
  }
  ConfigNode keys = ConfigNode::map();
  ConfigNode& columns = keys.set("columns", ConfigNode::map());
  for (const auto& [role, column] : options.columns) {
    columns.set(role, ConfigNode::string(column));
  }
  keys.set("frame", ConfigNode::string(options.frame));
  keys.set("thin", ConfigNode::number(options.thin));
  return json_text(keys);
}

std::string reading_text(const PathReading& reading) {
  std::string text;
  for (const auto& [role, column] : reading.columns) {
    text += fmt::format("{}{}={}", text.empty() ? "" : ",", role, column);
  }
  text += " (" + reading.form;
  text += reading.frame.empty() ? "" : "; poses of " + reading.frame;
  text += reading.relative_to.empty() ? "" : "; in frame " + reading.relative_to;
  if (reading.rows_skipped > 0) {
    text += fmt::format("; rows without a position: {}", reading.rows_skipped);
  }
  text += reading.thin > 0 ? fmt::format("; thinned to {} m", reading.thin) : "";
  return printable(text + ")");
}

nlohmann::ordered_json reading_json(const PathReading& reading) {
  nlohmann::ordered_json json;
  json["form"] = reading.form;
  json["columns"] = nlohmann::ordered_json::object();
  for (const auto& [role, column] : reading.columns) {
    json["columns"][role] = column;
  }
  json["frame"] = reading.frame;
  json["relative_to"] = reading.relative_to;
  json["rows_skipped"] = reading.rows_skipped;
  json["thin_m"] = reading.thin;
  return json;
}

}  // namespace ippkit
