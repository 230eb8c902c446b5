// A leg between two sites is the geodesic between their points, less both radii. By the triangle
// inequality no way between two viewpoints in them is shorter. The numbers added to `work_`, here
// and through add_work(), are each step's estimated time.

#include "legs.hpp"

#include <algorithm>

namespace ippkit::watchman {

std::shared_ptr<const Stage> Legs::make_stage(std::shared_ptr<const Group> group,
                                              std::vector<Site> sites) {
  std::vector<Point> points(sites.size());
  std::ranges::transform(sites, points.begin(), &Site::point);
  work_ += static_cast<double>(sites.size() * (2000 + 12 * geodesics_->corner_count()));
  return std::make_shared<Stage>(
      Stage{std::move(group), std::move(sites), geodesics_->prepare(points), stages_made_++});
}

const std::vector<Length>& Legs::table(const Stage& a, const Stage& b) {
  const Stage& rows = a.id < b.id ? a : b;
  const Stage& columns = a.id < b.id ? b : a;
  std::vector<Length>& lengths = tables_[{rows.id, columns.id}];
  if (!lengths.empty()) {
    return lengths;
  }
  const auto rounded_up = [&](const Site& site) {
    return static_cast<Length>(geodesics_->rounded_down(site.radius) + 1);
  };
  const std::size_t width = columns.sites.size();
  std::vector<Length> radii(width);
  std::ranges::transform(columns.sites, radii.begin(), rounded_up);
  lengths.resize(rows.sites.size() * width);
  for (std::size_t i = 0; i < rows.sites.size(); ++i) {
    const std::span<Length> row(&lengths[i * width], width);
    geodesics_->measure(rows.places, i, columns.places, row);
    const Length radius = rounded_up(rows.sites[i]);
    for (std::size_t j = 0; j < width; ++j) {
      row[j] = std::max(static_cast<Length>(row[j] - radius - radii[j]), Length{0});
    }
    const std::size_t passes = 3 + rows.places.links[i].size() / 16;
    work_ += static_cast<double>(800 + width * passes);
  }
  return lengths;
}

std::vector<Length> Legs::from_site(const Stage& from, std::size_t site, const Stage& to) {
  const std::vector<Length>& lengths = table(from, to);
  const bool is_row = from.id < to.id;
  const std::size_t first = is_row ? site * to.sites.size() : site;
  const std::size_t stride = is_row ? 1 : from.sites.size();
  std::vector<Length> out(to.sites.size());
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = lengths[first + i * stride];
  }
  work_ += static_cast<double>(60 + out.size());
  return out;
}

std::vector<Length> Legs::carry(const Stage& from, const std::vector<Length>& values,
                                const Stage& to) {
  const std::vector<Length>& lengths = table(from, to);
  std::vector<Length> out(to.sites.size(), kFar);
  if (from.id < to.id) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      relax(out, &lengths[i * out.size()], values[i]);
    }
  } else {
    for (std::size_t i = 0; i < out.size(); ++i) {
      const Length* row = &lengths[i * values.size()];
      Length least = kFar;
      for (std::size_t j = 0; j < values.size(); ++j) {
        least = std::min(least, static_cast<Length>(values[j] + row[j]));
      }
      out[i] = least;
    }
  }
  work_ += 300 + static_cast<double>(lengths.size()) / 12;
  return out;
}

void Legs::keep_only(const Stages& stages) {
  const auto is_gone = [&](std::size_t id) {
    return std::ranges::none_of(stages, [&](const auto& stage) { return stage->id == id; });
  };
  std::erase_if(tables_, [&](const auto& entry) {
    return is_gone(entry.first.first) || is_gone(entry.first.second);
  });
}

}  // namespace ippkit::watchman
