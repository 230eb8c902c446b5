// A name is read as words: "/odom/pose/position/x" is odom, pose, position, x. A position is a name
// with the word x whose twin has y there. Its other words tell a pose from a goal or a velocity,
// and the words that it starts with tell which time and orientation belong to it.

#include "world/path/named_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "io/text.hpp"

namespace ippkit {
namespace {

using Words = std::vector<std::string>;

// Lists have a space on either side of each entry.
constexpr std::string_view kPoseWords =
    " field pose position pos point location loc coord coordinate translation robot base vehicle "
    "odom odometry amcl slam gt truth true actual current est estimate estimated map world global ";
constexpr std::string_view kOtherQuantities =
    " velocity vel v speed twist linear angular acc accel acceleration orientation rotation rot q "
    "quat quaternion covariance cov var variance std stddev sigma error err delta diff offset "
    "force "
    "torque gyro mag scale size min max origin pixel pixels px cell cells idx index ";
constexpr std::string_view kGoalWords =
    " goal goals target cmd command commanded setpoint desired waypoint waypoints way plan planned "
    "frontier clicked initialpose ";
constexpr std::string_view kDoubtfulWords = " ref reference des sp wp next predicted start ";
constexpr std::string_view kLengthUnits = " mm cm ft metres meters ";
constexpr std::string_view kTimeUnits = " s sec secs seconds ms us ns nanoseconds ";
constexpr std::string_view kAngleUnits = " rad radians deg degrees ";

bool is_in(std::string_view list, const std::string& word) {
  return list.find(" " + word + " ") != std::string_view::npos;
}

bool has_any(const Words& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_in(list, word); });
}

Words words_of(const std::string& name) {
  Words words;
  const std::string plain = plain_name(name);
  for (std::string_view rest = plain; !rest.empty();) {
    words.emplace_back(rest.substr(0, rest.find('_')));
    rest.remove_prefix(std::min(words.back().size() + 1, rest.size()));
  }
  return words;
}

std::string joined(const Words& words, std::string_view units = "") {
  const bool has_unit = words.size() > 1 && is_in(units, words.back());
  std::string name;
  for (std::size_t i = 0; i + (has_unit ? 1 : 0) < words.size(); ++i) {
    name.append(i == 0 ? "" : "_").append(words[i]);
  }
  return name;
}

// The place of the first pattern that fits, where "*end" fits by the ending.
std::optional<std::size_t> rank_of(const std::string& name,
                                   std::initializer_list<std::string_view> patterns) {
  const auto* const found = std::ranges::find_if(patterns, [&](std::string_view pattern) {
    return pattern.starts_with('*') ? name.ends_with(pattern.substr(1)) : name == pattern;
  });
  return found == patterns.end() ? std::nullopt
                                 : std::optional<std::size_t>(found - patterns.begin());
}

// The words with another axis in the place of x; none if they have no x.
Words with_axis(Words words, char axis) {
  const auto word = std::find_if(words.rbegin(), words.rend(), [](const std::string& one) {
    return is_in(" x tx px posx xpos ", one);
  });
  if (word == words.rend()) {
    return {};
  }
  (*word)[word->find('x')] = axis;
  return words;
}

// Ranks after those of all the usual names: of a name that may be a setpoint, and of a goal.
constexpr std::size_t kDoubtful = 20;
constexpr std::size_t kGoal = 30;

// Lower is likelier to be the robot's x. None if the words do not speak of a position.
std::optional<std::size_t> position_rank(const Words& words) {
  const auto usual = rank_of(joined(words, kLengthUnits),
                             {"x", "tx", "px", "pos_x", "x_pos", "pose_x", "*position_x",
                              "*translation_x", "p_rs_r_x", "posx", "xpos"});
  if (!usual && has_any(words, kOtherQuantities)) {
    return std::nullopt;
  }
  if (has_any(words, kGoalWords)) {
    return kGoal;
  }
  if (!usual && !has_any(words, kPoseWords)) {
    return std::nullopt;
  }
  return has_any(words, kDoubtfulWords) ? kDoubtful : usual.value_or(kDoubtful - 1);
}

class Names {
 public:
  explicit Names(const Fields& header) {
    for (const std::string& name : header) {
      words_.push_back(words_of(name));
      places_.try_emplace(words_.back(), words_.size() - 1);
    }
  }

  [[nodiscard]] std::size_t size() const { return words_.size(); }
  const Words& operator[](std::size_t place) const { return words_[place]; }

  [[nodiscard]] ColumnIndex find(const Words& words) const {
    const auto found = places_.find(words);
    return words.empty() || found == places_.end() ? ColumnIndex() : found->second;
  }

  // The column that fits the earliest pattern, and of those the one whose name starts most like
  // that of `x`. None if two tie, or if it belongs to a goal or to another topic.
  [[nodiscard]] ColumnIndex companion(std::size_t x,
                                      std::initializer_list<std::string_view> patterns,
                                      std::string_view units = "",
                                      bool needs_same_start = false) const {
    ColumnIndex best;
    std::tuple<std::size_t, std::ptrdiff_t, std::size_t> best_rank{patterns.size(), 0, 0};
    for (std::size_t place = 0; place < size(); ++place) {
      const Words& words = words_[place];
      const auto pattern = rank_of(joined(words, units), patterns);
      const auto shared = std::ranges::mismatch(words, words_[x]).in1 - words.begin();
      if (!pattern || (needs_same_start && shared == 0) ||
          (has_any(words, kGoalWords) && !has_any(words_[x], kGoalWords))) {
        continue;
      }
      const std::size_t unit = units.find(" " + words.back() + " ") + 1;  // 0 for none.
      if (const std::tuple rank{*pattern, -shared, unit}; rank <= best_rank) {
        best = rank == best_rank ? ColumnIndex() : place;
        best_rank = rank;
      }
    }
    return best;
  }

 private:
  std::vector<Words> words_;
  std::map<Words, std::size_t> places_;
};

struct Position {
  std::size_t x = 0;
  std::size_t y = 0;
  std::size_t rank = 0;
};

// rostopic numbers the poses of a Path and the transforms of /tf. The first stands for all.
bool is_repeat(const Words& words) {
  return words.size() > 2 && words[0] == "field" &&
         ((words[1].starts_with("transforms") && words[1] != "transforms0") ||
          (words[1].starts_with("poses") && words[1] != "poses0" && words[2] == "pose"));
}

// The likeliest first.
std::vector<Position> positions_in(const Names& names) {
  std::vector<Position> positions;
  for (std::size_t x = 0; x < names.size(); ++x) {
    if (const ColumnIndex y = names.find(with_axis(names[x], 'y')); y && !is_repeat(names[x])) {
      if (const auto rank = position_rank(names[x])) {
        positions.push_back({x, *y, *rank});
      }
    }
  }
  std::ranges::stable_sort(positions, {}, &Position::rank);
  return positions;
}

std::string choices_text(std::span<const Position> positions, const Fields& header) {
  constexpr std::size_t kMostListed = 6;
  std::string text;
  for (const Position& position : positions.first(std::min(positions.size(), kMostListed))) {
    text += fmt::format("{}--columns {}", text.empty() ? "" : " or ",
                        in_quotes(fmt::format("x={},y={}", column_label(position.x, header),
                                              column_label(position.y, header))));
  }
  return text + (positions.size() > kMostListed ? " or others" : "");
}

void refuse_duplicate(const Names& names, std::size_t place, const Fields& header,
                      const Location& where) {
  for (std::size_t other = place + 1; other < names.size(); ++other) {
    if (names[other] == names[place]) {
      refuse(where, fmt::format("duplicate column {}: both {} and {} name it; choose by number "
                                "with --columns",
                                in_quotes(joined(names[place])), in_quotes(header[place]),
                                in_quotes(header[other])));
    }
  }
}

void find_repeats(PathLayout& layout, const Names& names, std::size_t x) {
  const Words& words = names[x];
  if (words.size() < 3 || words[0] != "field" ||
      !(words[1] == "transforms0" || (words[1] == "poses0" && words[2] == "pose"))) {
    return;
  }
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < names.size(); ++place) {
    if (names[place].size() > 1 && names[place][1] == words[1]) {
      places.push_back(place);
    }
  }
  const std::size_t end = places[0] + places.size();
  if (places.back() + 1 != end || (end < names.size() && names[end].size() < 3)) {
    return;  // The columns are no longer as rostopic wrote them.
  }
  layout.first_repeated = places[0];
  layout.stride = places.size();
  layout.rows = words[1] == "poses0" ? PathLayout::Rows::whole_path : PathLayout::Rows::transforms;
}

void find_orientation(PathLayout& layout, const Names& names, const Fields& header, std::size_t x) {
  const bool names_topics = header[x].starts_with('/');
  layout.heading = names.companion(x, {"heading", "yaw", "theta"}, kAngleUnits);
  for (std::size_t i = 0; i < 4 && !layout.heading; ++i) {
    const std::string axis(1, "xyzw"[i]);
    layout.quaternion.at(i) =
        names.companion(x,
                        {"q" + axis, "q_" + axis, "*orientation_" + axis, "*rotation_" + axis,
                         "q_rs_" + axis, "*quat_" + axis, "*_q" + axis},
                        "", names_topics);
  }
  if (!layout.heading && !(layout.quaternion[2] && layout.quaternion[3])) {
    layout.quaternion = {};
    layout.heading = names.companion(x, {"*_heading", "*_yaw", "*_theta"}, kAngleUnits, true);
  }
  layout.in_degrees = layout.heading && names_degrees(header[*layout.heading]);
}

ColumnIndex find_time(const Names& names, std::size_t x, bool is_repeated) {
  const ColumnIndex own = is_repeated ? names.companion(x, {"*0_header_stamp"}) : ColumnIndex();
  return own ? own
             : names.companion(
                   x,
                   {"timestamp", "time", "t", "stamp", "time_stamp", "*header_stamp", "sec", "secs",
                    "seconds", "sim_time", "ros_time", "elapsed", "elapsed_time", "datetime"},
                   kTimeUnits);
}

}  // namespace

std::size_t rate_path_header(const Fields& header) {
  if (std::ranges::all_of(header, [](const std::string& name) {
        return name.find_first_of("xX") == std::string::npos;
      })) {
    return 0;
  }
  const Names names(header);
  const std::vector<Position> positions = positions_in(names);
  if (positions.empty()) {
    return 0;
  }
  const PathLayout layout = named_layout(header, positions[0].x);
  return (positions[0].rank < kDoubtful - 1 ? 4 : 1) + (layout.time ? 1 : 0) +
         (layout.heading || layout.quaternion[3] ? 1 : 0);
}

ColumnIndex named_x(const Fields& header, const Location& where) {
  const Names names(header);
  std::vector<Position> positions = positions_in(names);
  if (positions.empty()) {
    return std::nullopt;
  }
  const Position best = positions[0];
  if (best.rank == kGoal) {
    refuse(where, fmt::format("{} is a goal or a command, not where the robot was. If it is the "
                              "pose after all, say so with {}",
                              in_quotes(header[best.x]), choices_text(positions, header)));
  }
  refuse_duplicate(names, best.x, header, where);
  refuse_duplicate(names, best.y, header, where);
  std::erase_if(positions,
                [&](const Position& one) { return one.rank >= kDoubtful && one.rank > best.rank; });
  if (positions.size() > 1 && positions[1].rank == best.rank) {
    refuse(where, fmt::format("the table holds {} positions; choose the robot's, in the map's "
                              "frame, with {}",
                              positions.size(), choices_text(positions, header)));
  }
  if (positions.size() > 1) {
    warn(fmt::format("{}: {} is taken for the robot's position; for another, use {}", where.text(),
                     in_quotes(header[best.x]),
                     choices_text(std::span(positions).subspan(1), header)));
  } else if (best.rank == kDoubtful) {
    warn(
        fmt::format("{}: {} may be where the robot was meant to be; if it is the pose, say so "
                    "with {}",
                    where.text(), in_quotes(header[best.x]), choices_text(positions, header)));
  }
  return best.x;
}

PathLayout named_layout(const Fields& header, std::size_t x) {
  const Names names(header);
  PathLayout layout{.form = "named columns"};
  layout.position = {x, names.find(with_axis(names[x], 'y')), names.find(with_axis(names[x], 'z'))};
  layout.scales.fill(metres_per_unit(header[x]));
  find_repeats(layout, names, x);
  find_orientation(layout, names, header, x);
  if (const ColumnIndex time = find_time(names, x, layout.stride > 0)) {
    set_time(layout, header, *time);
  }
  const bool names_topics = header[x].starts_with('/');
  layout.child_frame =
      names.companion(x, {"*child_frame_id", "child_frame", "child"}, "", names_topics);
  layout.frame = names.companion(
      x, {"*header_frame_id", "frame_id", "parent_frame_id", "parent_frame", "parent", "frame"}, "",
      names_topics);
  layout.robot = names.companion(x, {"robot", "robot_id", "robot_name", "agent", "agent_id",
                                     "vehicle_id", "model_name", "topic"});
  return layout;
}

double metres_per_unit(const std::string& name) {
  const std::string plain = plain_name(name);
  return plain.ends_with("_mm")   ? 1e-3
         : plain.ends_with("_cm") ? 1e-2
         : plain.ends_with("_ft") ? 0.3048
                                  : 1;
}

bool names_degrees(const std::string& name) {
  const std::string plain = plain_name(name);
  return plain.ends_with("_deg") || plain.ends_with("_degrees");
}

void set_time(PathLayout& layout, const Fields& header, std::size_t place) {
  layout.time = place;
  layout.nanoseconds.reset();
  layout.ticks_per_second = 0;
  Words words = place < header.size() ? words_of(header[place]) : Words();
  if (words.empty()) {
    return;
  }
  const std::string unit = words.back();
  const bool is_rostopic = trimmed(header[place]).starts_with('%') ||
                           (header[place].starts_with("field.") && unit == "stamp");
  if (is_in(" s sec secs seconds ", unit)) {
    layout.ticks_per_second = 1;
    const Names names(header);
    for (const char* fraction : {"nanosec", "nsec", "nsecs", "nanosecs"}) {
      words.back() = fraction;
      layout.nanoseconds = layout.nanoseconds ? layout.nanoseconds : names.find(words);
    }
  } else if (is_rostopic || is_in(" ns nanoseconds ", unit)) {
    layout.ticks_per_second = 1e9;
  } else if (unit == "us" || unit == "ms") {
    layout.ticks_per_second = unit == "us" ? 1e6 : 1e3;
  }
}

}  // namespace ippkit
