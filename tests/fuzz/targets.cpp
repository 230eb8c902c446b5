#include "targets.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "io/encoding.hpp"
#include "io/text.hpp"
#include "io/yaml.hpp"
#include "world/image/decode.hpp"
#include "world/image_map.hpp"
#include "world/map_cells.hpp"
#include "world/moving_ai.hpp"
#include "world/path/options.hpp"
#include "world/polygon/polygon.hpp"
#include "world/recorded_path.hpp"
#include "world/suite.hpp"

namespace ippkit::test {
namespace {

const Location kSource{"fuzz", 0, true};

void require(bool holds, const char* what) {
  if (!holds) {
    throw std::logic_error(what);
  }
}

// For what we wrote ourselves, a refusal is a fault too.
template <class Check>
void require_read_back(Check is_same) {
  try {
    require(is_same(), "what was written reads back differently");
  } catch (const InputError& error) {
    throw std::logic_error(error.what());
  }
}

void fuzz_yaml(std::string_view bytes) {
  const std::string json = json_text(parse_yaml(decode_text(bytes, kSource), kSource));
  require_read_back([&] { return json_text(parse_yaml(json, kSource)) == json; });
}

void fuzz_moving_ai(std::string_view bytes) {
  const std::string text = moving_ai_text(parse_moving_ai(bytes, 1, kSource));
  require_read_back([&] { return moving_ai_text(parse_moving_ai(text, 1, kSource)) == text; });
}

void fuzz_image(std::string_view bytes) {
  if (is_jpeg(bytes)) {  // That decoder is stb_image's.
    return;
  }
  const std::string pgm = pgm_bytes(parse_image(bytes, {}, {}, kSource));
  require_read_back([&] { return pgm_bytes(parse_image(pgm, {}, {}, kSource)) == pgm; });
}

void fuzz_polygons(std::string_view bytes) {
  constexpr double kCellsAcross = 30;
  PolygonFile file = parse_polygons(decode_text(bytes, kSource), kSource);
  convert_to_metres(file, 0.01, kSource);
  const std::vector<Polygon>& polygons = file.polygons;
  const Point size = bounds_of(polygons).size();
  const double resolution = std::max({size.x / kCellsAcross, size.y / kCellsAcross, 0.01});
  require(!border_cell(rasterise(polygons, resolution, kSource).free()), "the outer wall is open");
}

void fuzz_path(std::string_view bytes) {
  const Path path = parse_recorded_path(bytes, kSource).points();
  std::string csv = "x,y\n";
  for (const Point point : path) {
    csv += number_text(point.x) + "," + number_text(point.y) + "\n";
  }
  require_read_back([&] { return parse_recorded_path(csv, kSource).points() == path; });
}

// The first line is a study's `columns`, `frame` and `thin`, and the rest is the table.
void fuzz_path_options(std::string_view bytes) {
  const std::string keys = decode_text(take_line(bytes), kSource);
  const PathOptions options = parse_path_options(parse_yaml(keys, kSource));
  const std::string text = path_options_text(options);
  require_read_back(
      [&] { return path_options_text(parse_path_options(parse_yaml(text, kSource))) == text; });
  const RecordedPath path = parse_recorded_path(bytes, kSource, options);
  require(path.reading.columns.size() >= 2, "the columns are not stated");
  require(std::ranges::is_sorted(path.rows, {}, &PathRow::time), "the time goes backwards");
  for (const PathRow& row : path.rows) {
    require(std::isfinite(row.point.x + row.point.y + row.time + row.heading.value_or(0)),
            "a row is not finite");
  }
}

void fuzz_suite(std::string_view bytes) {
  for (const SuiteRow& row : parse_suite(bytes, kSource)) {
    require(row.map.is_absolute() && row.where.line > 1, "a row lacks its map or its line");
  }
}

constexpr std::array<FuzzTarget, 7> kTargets{{{"yaml", fuzz_yaml},
                                              {"moving-ai", fuzz_moving_ai},
                                              {"image", fuzz_image},
                                              {"polygons", fuzz_polygons},
                                              {"path", fuzz_path},
                                              {"path-options", fuzz_path_options},
                                              {"suite", fuzz_suite}}};

const FuzzTarget& chosen_target() {
  const char* name = std::getenv("IPPKIT_FUZZ_TARGET");
  for (const FuzzTarget& target : kTargets) {
    if (name != nullptr && target.name == name) {
      return target;
    }
  }
  throw std::invalid_argument("IPPKIT_FUZZ_TARGET must name a folder of tests/fuzz/corpus");
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() { return kTargets; }

}  // namespace ippkit::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const ippkit::test::FuzzTarget& target = ippkit::test::chosen_target();
  try {
    target.parse({reinterpret_cast<const char*>(data), size});
  } catch (const ippkit::InputError&) {
    return 0;
  }
  return 0;
}
