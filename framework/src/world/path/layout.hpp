#pragma once

// Which column of a path's table holds what.

#include <array>
#include <optional>
#include <string>

#include "io/csv.hpp"
#include "world/recorded_path.hpp"

namespace ippkit {

/// A column's index from 0, if the table has it.
using ColumnIndex = std::optional<std::size_t>;

struct PathLayout {
  /// What a row holds.
  enum class Rows { pose, transforms, whole_path };

  std::string form{};
  std::string doubt{};  ///< What speaks against that form, if anything does.
  std::array<ColumnIndex, 3> position{};
  std::array<std::size_t, 2> axes{0, 1};  ///< Those of `position` that are the map's x and y.
  std::array<double, 2> scales{1, 1};     ///< Metres per unit of each; negative to mirror it.
  bool has_chosen_axes = false;

  ColumnIndex time{};
  ColumnIndex nanoseconds{};    ///< Added to `time`.
  double ticks_per_second = 0;  ///< 0 if the unit is not stated.

  ColumnIndex heading{};
  bool in_degrees = false;
  std::array<ColumnIndex, 4> quaternion{};  ///< x, y, z and w.
  ColumnIndex matrix{};                     ///< The first cell of a 3 x 4 pose matrix, row by row.

  ColumnIndex frame{};
  ColumnIndex child_frame{};
  ColumnIndex robot{};

  Rows rows = Rows::pose;
  /// Where a row holds several poses, the columns from `first_repeated` on recur after `stride`.
  std::size_t first_repeated = 0;
  std::size_t stride = 0;

  [[nodiscard]] bool has_position() const { return position[0] && position[1]; }
};

inline constexpr std::string_view kColumnsHint =
    "--columns x=NAME,y=NAME[,heading=NAME][,time=NAME], with names or numbers from 1";

/// What TableReader needs to find a path's header.
TableShape path_shape(const PathColumns& chosen);

/// The layout that the table's names or numbers show, with `chosen` on top. Refuses a table that
/// does not show it. Leaves the table before its first row.
PathLayout find_layout(TableReader& table, const PathColumns& chosen, const Location& source);

/// The roles and columns of `layout`, as --columns takes them.
PathColumns columns_of(const PathLayout& layout, const Fields& header);

/// The name in `header`, where that tells the column from all others; else its number from 1.
std::string column_label(std::size_t place, const Fields& header);

}  // namespace ippkit
