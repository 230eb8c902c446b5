// Pixels become cells by the rule of ROS's map server, row by row as they are decoded, so that no
// whole image is held. The histogram of greys that is kept meanwhile tells whether the rule fits
// the image: whether it would free the map saver's unknown, or miss the floor.

#include "world/image_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "io/encoding.hpp"
#include "io/text.hpp"
#include "world/image/decode.hpp"

namespace ippkit {
namespace {

constexpr Shade kSaverOccupied = 0;
constexpr Shade kSaverUnknown = 205;
constexpr Shade kSaverFree = 254;
constexpr Shade kWhite = 255;
constexpr Shade kShades = 2 * kTranslucent;
// Cells that are outnumbered by this factor count as next to none. A smaller one warns of more
// misread images, and of more sound ones.
constexpr std::size_t kOverwhelming = 100;

double darkness_of(int grey, const GreyRule& rule) {
  return (rule.negate ? grey : 255 - grey) / 255.0;
}

// ROS costs are whole numbers, of which those between 0 and 100 are partial.
Occupancy of_cost(long cost) {
  return cost == 0 ? Occupancy::free : cost == 100 ? Occupancy::occupied : Occupancy::unknown;
}

Occupancy classify(Shade shade, const GreyRule& rule) {
  const int grey = shade % kTranslucent;
  if (rule.mode == GreyRule::Mode::raw) {
    return of_cost(grey);
  }
  if (shade >= kTranslucent) {
    return Occupancy::unknown;
  }
  const double darkness = darkness_of(grey, rule);
  if (darkness <= rule.free_thresh) {
    return Occupancy::free;
  }
  if (darkness >= rule.occupied_thresh) {
    return Occupancy::occupied;
  }
  const double share = (darkness - rule.free_thresh) / (rule.occupied_thresh - rule.free_thresh);
  return rule.mode == GreyRule::Mode::scale ? of_cost(std::lround(100 * share))
                                            : Occupancy::unknown;
}

class CellPainter : public PixelSink {
 public:
  CellPainter(const GreyRule& rule, Lattice lattice) : lattice_(lattice) {
    for (Shade shade = 0; shade < kShades; ++shade) {
      meanings_[shade] = classify(shade, rule);
    }
  }

  void begin(Box box) override { grid_ = OccupancyGrid(lattice_, box); }
  void add(Cell first, int step, std::span<const Shade> shades) override {
    for (std::size_t i = 0; i < shades.size();) {
      const Shade shade = shades[i];
      const std::size_t begin = i;
      while (i < shades.size() && shades[i] == shade) {
        ++i;
      }
      counts_[shade] += i - begin;
      if (const Occupancy meaning = meanings_[shade]; meaning != Occupancy::unknown) {
        for (std::size_t k = begin; k < i; ++k) {
          grid_.set({first.x + static_cast<int>(k) * step, first.y}, meaning);
        }
      }
    }
  }

  void redefine(Shade shade, Occupancy meaning) { meanings_[shade] = meaning; }
  [[nodiscard]] Occupancy meaning(Shade shade) const { return meanings_[shade]; }
  [[nodiscard]] const std::array<std::size_t, kShades>& counts() const { return counts_; }
  [[nodiscard]] std::size_t area() const { return grid_.box().area(); }
  OccupancyGrid take_grid() { return std::move(grid_); }

 private:
  Lattice lattice_;
  OccupancyGrid grid_;
  std::array<Occupancy, kShades> meanings_{};
  std::array<std::size_t, kShades> counts_{};
};

// A text image may have been saved by an editor.
bool has_text_mark(std::string_view bytes) {
  return bytes.starts_with(kUtf8Mark) || is_wide_text(bytes);
}

void decode_image(std::string_view bytes, PixelSink& sink, const Location& source) {
  std::string storage;
  if (is_png(bytes)) {
    decode_png(bytes, sink, source);
  } else if (is_bmp(bytes)) {
    decode_bmp(bytes, sink, source);
  } else if (is_jpeg(bytes)) {
    decode_jpeg(bytes, sink, source);
  } else if (const auto text = has_text_mark(bytes) ? as_utf8(bytes, storage, source) : bytes;
             is_netpbm(text)) {
    decode_netpbm(text, sink, source);
  } else if (bytes.starts_with("version https://git-lfs")) {
    refuse(source, "this is a Git LFS pointer, not the image; run 'git lfs pull'");
  } else {
    refuse(source, bytes.empty() ? "the image file is empty"
                                 : "this is not a PGM, PBM, PPM, PNG, BMP or JPEG image");
  }
}

void warn_of_partial_costs(const CellPainter& painter, const GreyRule& rule,
                           const Location& source) {
  std::size_t partial = 0;
  for (Shade shade = 0; shade < kShades; ++shade) {
    const bool is_cost = rule.mode == GreyRule::Mode::raw
                             ? shade % kTranslucent < 100
                             : rule.mode == GreyRule::Mode::scale && shade < kTranslucent;
    partial +=
        is_cost && painter.meaning(shade) == Occupancy::unknown ? painter.counts()[shade] : 0;
  }
  if (partial > 0) {
    warn(fmt::format("{}: {} cells hold partial costs, which count as unknown", source.text(),
                     partial));
  }
}

// People paint over a saved map in black and white, and a soft brush leaves a few other greys.
bool is_from_saver(const std::array<std::size_t, kShades>& counts) {
  const std::size_t floor = counts[kSaverFree] + counts[kWhite];
  const std::size_t opaque =
      std::accumulate(counts.begin(), counts.begin() + kTranslucent, std::size_t{0});
  const std::size_t others = opaque - floor - counts[kSaverUnknown] - counts[kSaverOccupied];
  return others <= std::min(floor, counts[kSaverUnknown]);
}

// Warns if next to nothing is free, or a guessed threshold seems to miss the floor.
void warn_if_unusable(const CellPainter& painter, const GreyRule& rule, const Location& source) {
  std::size_t free = 0;
  std::size_t occupied = 0;
  std::size_t mid_cells = 0;
  Shade mid_grey = 0;
  for (Shade shade = 0; shade < kShades; ++shade) {
    const std::size_t count = painter.counts()[shade];
    if (painter.meaning(shade) != Occupancy::unknown) {
      (painter.meaning(shade) == Occupancy::free ? free : occupied) += count;
    } else if (shade < kTranslucent && shade != kSaverUnknown && count > mid_cells) {
      mid_cells = count;
      mid_grey = shade;
    }
  }
  const std::size_t translucent = std::accumulate(painter.counts().begin() + kTranslucent,
                                                  painter.counts().end(), std::size_t{0});
  if (rule.mode != GreyRule::Mode::raw && translucent > std::max(free * kOverwhelming, mid_cells)) {
    warn(
        fmt::format("{}: {} of {} cells are free, and {} are transparent, which is unknown "
                    "whatever their colour; if they are the floor, remove the transparency by "
                    "laying the image on a white background",
                    source.text(), free, painter.area(), translucent));
    return;
  }
  const bool has_grey_floor = rule.mode == GreyRule::Mode::trinary &&
                              mid_cells > free * (rule.is_guess ? 1 : kOverwhelming);
  if (!has_grey_floor && free * kOverwhelming > occupied) {
    return;
  }
  std::string message =
      fmt::format("{}: {} of {} cells are free", source.text(), free, painter.area());
  if (has_grey_floor) {
    message += fmt::format("; if grey {} is the floor, use --set free_thresh={:.2f}", mid_grey,
                           darkness_of(mid_grey, rule) + 0.015);
  } else if (rule.mode != GreyRule::Mode::raw) {
    message += fmt::format("; raise free_thresh from {}, or use --set negate={}", rule.free_thresh,
                           !rule.negate);
  }
  warn(message);
}

}  // namespace

void GreyRule::read(const ConfigNode& keys) {
  const ConfigNode* last = nullptr;
  for (const auto& [name, threshold] :
       {std::pair{"occupied_thresh", &occupied_thresh}, std::pair{"free_thresh", &free_thresh}}) {
    if (const ConfigNode* node = keys.find(name)) {
      last = node;
      *threshold = node->as_number();
      if (*threshold < 0 || *threshold > 1) {
        node->refuse("must be from 0 to 1, not " + in_quotes(node->text));
      }
    }
  }
  if (last != nullptr && free_thresh > occupied_thresh) {
    warn(fmt::format("{}: free_thresh {} is above occupied_thresh {}; greys between them are free",
                     last->where.text(), free_thresh, occupied_thresh));
  }
  if (const ConfigNode* node = keys.find("negate")) {
    const auto number = parse_number(node->text);
    negate = number && *number == std::floor(*number) ? *number != 0 : node->as_boolean();
  }
}

bool is_image(std::string_view bytes) {
  return is_png(bytes) || is_netpbm(bytes) || is_bmp(bytes) || is_jpeg(bytes);
}

OccupancyGrid parse_image(std::string_view bytes, const GreyRule& rule, Lattice lattice,
                          const Location& source) {
  CellPainter painter(rule, lattice);
  decode_image(bytes, painter, source);
  const auto& counts = painter.counts();
  if (rule.trust_saver_grey && rule.mode != GreyRule::Mode::raw && counts[kSaverUnknown] > 0 &&
      painter.meaning(kSaverUnknown) == Occupancy::free) {
    const bool is_saved = is_from_saver(counts);
    if (is_saved || counts[kSaverUnknown] * kOverwhelming > painter.area()) {
      warn(fmt::format(
          "{}: free_thresh {} makes grey 205, the map saver's unknown, free; {}", source.text(),
          rule.free_thresh,
          is_saved ? "it is read as unknown" : "if it means unknown, use --set free_thresh=0.19"));
    }
    if (is_saved) {
      painter = CellPainter(rule, lattice);
      painter.redefine(kSaverUnknown, Occupancy::unknown);
      decode_image(bytes, painter, source);
    }
  }
  warn_of_partial_costs(painter, rule, source);
  warn_if_unusable(painter, rule, source);
  return painter.take_grid();
}

std::string pgm_bytes(const OccupancyGrid& grid) {
  const Box box = grid.box();
  std::string bytes = fmt::format("P5\n{} {}\n255\n", box.width(), box.height());
  bytes.reserve(bytes.size() + box.area());
  for (int y = box.max.y - 1; y >= box.min.y; --y) {
    for (int x = box.min.x; x < box.max.x; ++x) {
      const Occupancy occupancy = grid.at({x, y});
      bytes += static_cast<char>(occupancy == Occupancy::free       ? kSaverFree
                                 : occupancy == Occupancy::occupied ? kSaverOccupied
                                                                    : kSaverUnknown);
    }
  }
  return bytes;
}

}  // namespace ippkit
