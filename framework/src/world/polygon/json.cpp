#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "io/limits.hpp"
#include "io/text.hpp"
#include "world/polygon/polygon.hpp"

namespace ippkit {
namespace {

using Json = nlohmann::json;

// Refuses bad syntax, duplicate keys and what is past the limits, before a tree takes up memory.
class JsonChecker : public Json::json_sax_t {
 public:
  explicit JsonChecker(const Location& source) : source_(source) {}

  bool null() override { return count(1); }
  bool boolean(bool /*value*/) override { return count(1); }
  bool number_integer(number_integer_t /*value*/) override { return count(1); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return count(1); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
    return count(1);
  }
  bool string(string_t& /*value*/) override { return count(2); }
  bool binary(binary_t& /*value*/) override { return count(1); }
  bool start_object(std::size_t /*size*/) override { return open() && count(2); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second) {
      refuse(source_, "duplicate key " + in_quotes(name));
    }
    return count(2);
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    constexpr std::size_t kLongestMessage = 300;
    const std::string_view message = error.what();
    refuse(source_,
           "not valid JSON: " + printable(message.substr(message.find(' ') + 1, kLongestMessage)));
  }

 private:
  // A vertex with a height is four values.
  bool count(std::size_t weight) {
    values_ += weight;
    if (values_ > 5 * limits::kPolygonVertices) {
      refuse(source_, fmt::format("more values than fit the limit of {} vertices",
                                  limits::kPolygonVertices));
    }
    return true;
  }
  bool open() {
    if (keys_.size() == limits::kNesting) {
      refuse(source_, fmt::format("nested deeper than the limit of {} levels", limits::kNesting));
    }
    keys_.emplace_back();
    return count(1);
  }
  bool close() {
    keys_.pop_back();
    return true;
  }

  const Location& source_;
  std::vector<std::set<std::string>> keys_;
  std::size_t values_ = 0;
};

// A value and the way to it, such as "features[2].geometry".
struct JsonNode {
  const Json& value;
  std::string path;
};

class PolygonCollector {
 public:
  explicit PolygonCollector(const Location& source) : source_(source) {}

  PolygonFile collect(const Json& document) {
    if (document.contains("verts")) {
      polygons_.push_back({read_ring(member({document, ""}, "verts"))});
    } else {
      read_object({document, ""});
    }
    return {std::move(polygons_), crs_};
  }

 private:
  [[noreturn]] void refuse_at(const JsonNode& node, std::string_view cause) const {
    refuse(source_, fmt::format("{}{}{}", node.path, node.path.empty() ? "" : ": ", cause));
  }

  [[nodiscard]] JsonNode member(const JsonNode& object, const std::string& key) const {
    if (!object.value.contains(key)) {
      refuse_at(object, fmt::format("expected a GeoJSON object with the key '{}'", key));
    }
    return {object.value[key], object.path.empty() ? key : object.path + "." + key};
  }

  template <class Visit>
  void for_each(const JsonNode& list, Visit visit) const {
    if (!list.value.is_array()) {
      refuse_at(list, "expected a list");
    }
    for (std::size_t i = 0; i < list.value.size(); ++i) {
      visit(JsonNode{list.value[i], fmt::format("{}[{}]", list.path, i)});
    }
  }

  // GeoJSON of 2008 names a crs, and its drafts gave a code.
  void read_crs(const JsonNode& crs) {
    const Json& properties = crs.value.contains("properties") ? crs.value["properties"] : crs.value;
    const char* key = properties.contains("name") ? "name" : "code";
    const Json& name = properties.contains(key) ? properties[key] : properties;
    const std::string text = name.is_string() ? name.get<std::string>() : name.dump();
    if (!crs_.empty() && text != crs_) {
      refuse_at(crs,
                fmt::format("{} differs from the earlier {}", in_quotes(text), in_quotes(crs_)));
    }
    crs_ = text;
  }

  void read_object(const JsonNode& object) {
    if (object.value.contains("crs") && !object.value["crs"].is_null()) {
      read_crs(member(object, "crs"));
    }
    const JsonNode type = member(object, "type");
    const std::string name = type.value.is_string() ? type.value.get<std::string>() : "";
    const std::string kind = lower_case(name);
    if (kind == "polygon") {
      read_polygon(member(object, "coordinates"));
    } else if (kind == "multipolygon") {
      for_each(member(object, "coordinates"), [&](const JsonNode& item) { read_polygon(item); });
    } else if (kind == "featurecollection" || kind == "geometrycollection") {
      for_each(member(object, kind == "featurecollection" ? "features" : "geometries"),
               [&](const JsonNode& item) { read_object(item); });
    } else if (kind == "feature") {
      if (const JsonNode geometry = member(object, "geometry"); !geometry.value.is_null()) {
        read_object(geometry);
      }
    } else if (kind.ends_with("point") || kind.ends_with("linestring")) {
      warn(source_.text() + ": points and lines are ignored; only polygons make the map");
    } else {
      refuse_at(type, "unknown GeoJSON type " + in_quotes(name));
    }
  }

  void read_polygon(const JsonNode& rings) {
    Polygon polygon;
    for_each(rings, [&](const JsonNode& ring) { polygon.push_back(read_ring(ring)); });
    if (!polygon.empty()) {
      polygons_.push_back(std::move(polygon));
    }
  }

  Ring read_ring(const JsonNode& points) {
    Ring ring;
    for_each(points, [&](const JsonNode& point) {
      const Json& pair = point.value;
      if (!pair.is_array() || pair.size() < 2 || !pair[0].is_number() || !pair[1].is_number()) {
        refuse_at(point, "expected a point as two numbers, [x, y]");
      }
      if (++vertices_ > limits::kPolygonVertices) {
        refuse(source_,
               fmt::format("more than the limit of {} vertices", limits::kPolygonVertices));
      }
      ring.points.push_back({pair[0].get<double>(), pair[1].get<double>()});
    });
    return ring;
  }

  const Location& source_;
  std::size_t vertices_ = 0;
  std::vector<Polygon> polygons_;
  std::string crs_;
};

}  // namespace

PolygonFile parse_polygon_json(std::string_view text, const Location& source) {
  JsonChecker checker(source);
  Json::sax_parse(text, &checker);
  return PolygonCollector(source).collect(Json::parse(text));
}

}  // namespace ippkit
