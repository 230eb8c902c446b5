#pragma once

// Boost.Geometry 1.74 includes a header that Boost itself has deprecated.
#define BOOST_ALLOW_DEPRECATED_HEADERS

#include <algorithm>
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <utility>
#include <vector>

#include "ippkit/geometry.hpp"

namespace ippkit {

/// Finds places by where they are. They are numbered from 0 in the order in which they are added.
class PlaceIndex {
 public:
  void add(Point place) { tree_.insert({key_of(place), tree_.size()}); }

  /// There must be one.
  [[nodiscard]] std::size_t nearest(Point point) const {
    Entry found;
    tree_.query(boost::geometry::index::nearest(key_of(point), 1), &found);
    return found.second;
  }

  /// In the order of their numbers.
  [[nodiscard]] std::vector<std::size_t> within(Point point, double radius) const {
    const Point corner{radius, radius};
    const boost::geometry::model::box<Key> box(key_of(point - corner), key_of(point + corner));
    std::vector<Entry> entries;
    tree_.query(boost::geometry::index::intersects(box), std::back_inserter(entries));
    std::vector<std::size_t> found;
    for (const auto& [key, number] : entries) {
      if (distance({key.get<0>(), key.get<1>()}, point) <= radius) {
        found.push_back(number);
      }
    }
    std::ranges::sort(found);
    return found;
  }

 private:
  using Key = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
  using Entry = std::pair<Key, std::size_t>;

  static Key key_of(Point point) { return {point.x, point.y}; }

  boost::geometry::index::rtree<Entry, boost::geometry::index::quadratic<16>> tree_;
};

}  // namespace ippkit
