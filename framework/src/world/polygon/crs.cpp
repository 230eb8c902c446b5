// The unit of a polygon file, from the EPSG code of its coordinate reference system and from the
// size of its numbers. Nothing is projected, so lists of codes do in place of PROJ and its
// database.

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/text.hpp"
#include "world/polygon/polygon.hpp"

namespace ippkit {
namespace {

// The projections in feet of the EPSG dataset, version 10.076. "a-b" is every code from a to b, and
// "a:b" every second one.
constexpr std::string_view kSurveyFeet =
    "2155 2194 2204 2225-2250 2254-2255 2257-2264 2267-2268 2271-2272 2274-2279 2283-2289 "
    "2870-2895 2899-2900 2902-2908 2911-2912 2915-2920 2924-2930 2964-2968 3089:3091 3102 "
    "3363:3365 3404 3417-3438 3441-3446 3451-3459 3485:3487 3490:3512 3515:3553 3560-3570 "
    "3582:3586 3598:3600 3608:3632 3640:3642 3650:3654 3658:3664 3668:3674 3677 3680 3683 "
    "3686:3692 3696:3700 3728-3739 3753-3760 3991-3992 4217 4399-4413 4418-4433 4438-4457 "
    "5623-5625 5646 5654-5655 6200-6202 6411:6413 6416:6438 6441:6479 6484:6492 6501:6507 6510 "
    "6517:6543 6549:6555 6563:6565 6568 6572:6578 6582:6590 6593:6609 6612:6618 6625-6627 6633 "
    "6880 6923:6925 6966 6997 7057-7070 7128:7132 7258:7370 7587-7645 8035-8036 8091:8093 "
    "8096:8172 8177 8180:8182 8185 8189 8193:8197 8200:8210 8213 8216 8220 8224:8226 8380:8384 "
    "8387 8518-8540 9748-9749 26729-26813 26847-26870 32001-32058 32064-32077 32099 32164-32167 "
    "32664-32667 ";
constexpr std::string_view kInternationalFeet =
    "2222-2224 2251-2253 2256 2265-2266 2269-2270 2273 2280-2282 2867-2869 2896-2898 2901 "
    "2909-2910 2913-2914 2921-2923 2992:2994 3080 3359:3361 3479:3483 3588:3590 3593 3605 "
    "3634:3636 3644:3648 3656 3676 3679 3682 5588 6128-6129 6141 6391 6405:6409 6494:6496 6499 "
    "6515 6545:6547 6557:6561 6570 6785:6863 6868 6885:6887 7119-7127 8065-8068 8312:8348 20050 ";
constexpr std::string_view kDegrees = "4258 4269 4283 4326 4490 4612 4979 ";
constexpr std::string_view kWebMercator = "3785 3857 102100 900913 ";
constexpr std::string_view kUtm = "25828-25838 26901-26923 32601-32660 32701-32760 ";

int take_code(std::string_view& text) {
  int code = 0;
  text.remove_prefix(std::from_chars(text.data(), text.data() + text.size(), code).ptr -
                     text.data());
  return code;
}

bool is_listed(int code, std::string_view list) {
  for (; !list.empty(); list.remove_prefix(1)) {
    const int first = take_code(list);
    const char mark = list[0];
    list.remove_prefix(mark == ' ' ? 0 : 1);
    const int last = mark == ' ' ? first : take_code(list);
    if (code >= first && code <= last && (mark != ':' || (code - first) % 2 == 0)) {
      return true;
    }
  }
  return false;
}

// The number that ends "EPSG:2263", "urn:ogc:def:crs:EPSG::2263" or "SRID=2263".
int code_of(std::string_view crs) {
  crs.remove_prefix(crs.find_last_not_of("0123456789") + 1);
  return take_code(crs);
}

// Programs also label plans in metres as degrees, so the numbers decide. A site in degrees is tiny
// and far from 0, 0.
void check_for_degrees(Bounds bounds, const std::string& crs, bool says_degrees, double resolution,
                       const Location& source) {
  const double extent = std::max(bounds.size().x, bounds.size().y);
  const double x = std::max(std::abs(bounds.min.x), std::abs(bounds.max.x));
  const double y = std::max(std::abs(bounds.min.y), std::abs(bounds.max.y));
  const bool is_on_globe = std::max(x, y) <= 180 && std::min(x, y) <= 90;
  const bool looks_so = is_on_globe && extent < 5 && std::max(x, y) > 5 * extent;
  if (says_degrees && is_on_globe && (looks_so || extent < 1)) {
    refuse(source, fmt::format("the crs {} is in degrees of longitude and latitude; project the "
                               "polygons to planar metres first",
                               in_quotes(crs)));
  }
  const std::string doubt = fmt::format(
      "the polygons are only {:.3g} across, at {:g},{:g}. If that is degrees of longitude and "
      "latitude, project them to planar metres first",
      extent, bounds.min.x, bounds.min.y);
  if (extent < std::min(0.2, 10 * resolution) ||
      (looks_so && extent < std::min(1.0, 20 * resolution))) {
    refuse(source, doubt + "; if it is metres, give a finer resolution");
  }
  if (looks_so) {
    warn(source.text() + ": " + doubt);
  }
}

}  // namespace

void convert_to_metres(PolygonFile& file, double resolution, const Location& source) {
  const int code = code_of(file.crs);
  const Bounds bounds = bounds_of(file.polygons);
  const std::string start = fmt::format("{}: the crs {}", source.text(), in_quotes(file.crs));
  if (is_listed(code, kSurveyFeet) || is_listed(code, kInternationalFeet)) {
    const double foot = is_listed(code, kSurveyFeet) ? 1200.0 / 3937 : 0.3048;
    for (Polygon& polygon : file.polygons) {
      for (Ring& ring : polygon) {
        for (Point& point : ring.points) {
          point = {point.x * foot, point.y * foot};
        }
      }
    }
    warn(start + " is in feet; the map is converted to metres, and so must starts and paths be");
    return;
  }
  const bool says_degrees = is_listed(code, kDegrees) || lower_case(file.crs).ends_with("crs84");
  check_for_degrees(bounds, file.crs, says_degrees, resolution, source);
  if (is_listed(code, kWebMercator)) {
    constexpr double kEarthRadius = 6378137;
    warn(
        fmt::format("{} is Web Mercator, whose lengths here are {:.3g} times the true ones; "
                    "project the polygons to UTM first",
                    start, std::cosh(bounds.min.y / kEarthRadius)));
  } else if (!file.crs.empty() && lower_case(file.crs) != "srid=0" && !is_listed(code, kUtm)) {
    warn(start + " is not applied; the coordinates are read as planar metres");
  }
}

}  // namespace ippkit
