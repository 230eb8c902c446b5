// Well-known text, by recursive descent. The readers of GEOS and Boost.Geometry name no line in
// their errors. GEOS's also drops a vertex at a forgotten comma, and Boost's knows no collections.

#include <fmt/core.h>

#include <algorithm>

#include "io/limits.hpp"
#include "io/text.hpp"
#include "world/polygon/polygon.hpp"

namespace ippkit {
namespace {

class WktReader {
 public:
  WktReader(std::string_view text, const Location& source) : rest_(text), where_{source.source, 1} {
    advance();
  }

  PolygonFile read_all() {
    while (!token_.empty()) {
      read_geometry(0);
      accept(";");
    }
    return {std::move(polygons_), crs_};
  }

 private:
  void advance() {
    while (!rest_.empty() && std::string_view(" \t\n#").find(rest_[0]) != std::string_view::npos) {
      where_.line += rest_[0] == '\n' ? 1 : 0;
      rest_.remove_prefix(rest_[0] == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
    }
    token_ = rest_.substr(0, std::max<std::size_t>(1, rest_.find_first_of("(),; \t\n")));
    rest_.remove_prefix(token_.size());
  }

  bool accept(std::string_view word) {
    const bool is_there = token_.size() == word.size() && lower_case(token_) == word;
    if (is_there) {
      advance();
    }
    return is_there;
  }

  [[noreturn]] void refuse_token(std::string_view expected) const {
    refuse(where_, fmt::format("expected {}, found {}", expected,
                               token_.empty() ? "the end of the file" : in_quotes(token_)));
  }

  // "EMPTY", or items in brackets with commas between them.
  template <class ReadItem>
  void read_list(ReadItem read_item) {
    if (accept("empty")) {
      return;
    }
    if (!accept("(")) {
      refuse_token("'('");
    }
    do {
      read_item();
    } while (accept(","));
    if (!accept(")")) {
      refuse_token("',' or ')'");
    }
  }

  // Accepts `name`, with or without the letters for a third and a fourth coordinate.
  bool accept_kind(const std::string& name) {
    if (!accept(name) && !accept(name + "z") && !accept(name + "m") && !accept(name + "zm")) {
      return false;
    }
    [[maybe_unused]] const bool has_more = accept("z") || accept("m") || accept("zm");
    return true;
  }

  void read_geometry(std::size_t depth) {
    if (depth > limits::kNesting) {
      refuse(where_, fmt::format("nested deeper than the limit of {} levels", limits::kNesting));
    }
    if (lower_case(token_.substr(0, 5)) == "srid=") {
      crs_ = token_;
      advance();
      accept(";");
    }
    if (accept_kind("polygon")) {
      read_polygon();
    } else if (accept_kind("multipolygon")) {
      read_list([&] { read_polygon(); });
    } else if (accept_kind("geometrycollection")) {
      read_list([&] { read_geometry(depth + 1); });
    } else {
      refuse_token("POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION");
    }
  }

  void read_polygon() {
    Polygon polygon;
    read_list([&] {
      Ring ring{{}, where_.line};
      read_list([&] { ring.points.push_back(read_point()); });
      if (!ring.points.empty()) {
        polygon.push_back(std::move(ring));
      }
    });
    if (!polygon.empty()) {
      polygons_.push_back(std::move(polygon));
    }
  }

  Point read_point() {
    if (++vertices_ > limits::kPolygonVertices) {
      refuse(where_, fmt::format("more than the limit of {} vertices", limits::kPolygonVertices));
    }
    const Point point{read_number(), read_number()};
    int count = 2;
    for (; count < 4 && parse_number(token_); ++count) {
      advance();
    }
    // Otherwise a forgotten comma would drop a vertex.
    if (coordinates_ != 0 && count != coordinates_) {
      refuse(where_, fmt::format("the point {} {} has {} coordinates, but earlier ones have {}",
                                 point.x, point.y, count, coordinates_));
    }
    coordinates_ = count;
    return point;
  }

  double read_number() {
    const auto number = parse_number(token_);
    if (!number) {
      refuse_token("a finite number");
    }
    advance();
    return *number;
  }

  std::string_view rest_;
  std::string_view token_;
  Location where_;
  std::size_t vertices_ = 0;
  int coordinates_ = 0;
  std::vector<Polygon> polygons_;
  std::string crs_;
};

}  // namespace

PolygonFile parse_wkt(std::string_view text, const Location& source) {
  return WktReader(text, source).read_all();
}

}  // namespace ippkit
