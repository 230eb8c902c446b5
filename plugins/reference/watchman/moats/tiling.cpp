#include "tiling.hpp"

#include <algorithm>

namespace ippkit::watchman {
namespace {

bool holds(const CellSet& squares, Box box) {
  for (int y = box.min.y; y < box.max.y; ++y) {
    if (!squares.contains_all({y, box.min.x, box.max.x})) {
      return false;
    }
  }
  return true;
}

// Pushes the sides outwards in turn until none can move.
Box grown(const CellSet& squares, Box box) {
  for (Box last; box != last;) {
    last = box;
    box.max.x += holds(squares, {{box.max.x, box.min.y}, {box.max.x + 1, box.max.y}}) ? 1 : 0;
    box.max.y += holds(squares, {{box.min.x, box.max.y}, {box.max.x, box.max.y + 1}}) ? 1 : 0;
    box.min.x -= holds(squares, {{box.min.x - 1, box.min.y}, {box.min.x, box.max.y}}) ? 1 : 0;
    box.min.y -= holds(squares, {{box.min.x, box.min.y - 1}, {box.max.x, box.min.y}}) ? 1 : 0;
  }
  return box;
}

// A seam's rebate, for both legs at a vertex on it. Each leg leaves the rectangle of `depth` on the
// seam by a flank or by the far side. docs/methods/lower-bound.md derives both terms, so neither
// may be tuned.
float rebate_of(double length, double depth) {
  return static_cast<float>(2 * std::max(0.11 * length, std::hypot(depth, length / 2) - depth));
}

}  // namespace

// Wide rectangles are taken first, so that thin ones are only left along slanted walls.
Tiling::Tiling(const Floor& floor, int side) : tiles_(floor.lattice(), floor.squares().box(), -1) {
  CellSet left = floor.squares();
  for (int least = 2 * side; least > 0; least = least * 2 / 3) {
    for (const CellRun run : left.runs()) {
      for (int x = run.begin; x + least <= run.end; ++x) {
        if (Box box{{x, run.y}, {x + least, run.y + least}}; holds(left, box)) {
          box = grown(left, box);
          for (int y = box.min.y; y < box.max.y; ++y) {
            left.erase({y, box.min.x, box.max.x});
          }
          boxes_.emplace_back();
          cut(box, (box.width() + side - 1) / side, (box.height() + side - 1) / side, size() - 1);
        }
      }
    }
  }
}

void Tiling::cut(Box box, int columns, int rows, int first) {
  const auto corner = [&](int column, int row) {
    return box.min + Cell{box.width() * column / columns, box.height() * row / rows};
  };
  for (int piece = 0; piece < columns * rows; ++piece) {
    const int tile = piece == 0 ? first : size();
    const Box part{corner(piece % columns, piece / columns),
                   corner(piece % columns + 1, piece / columns + 1)};
    (piece == 0 ? boxes_[first] : boxes_.emplace_back()) = part;
    for (int y = part.min.y; y < part.max.y; ++y) {
      std::fill_n(&tiles_[{part.min.x, y}], part.width(), tile);
    }
  }
}

int Tiling::split(int tile) {
  const Box box = boxes_[tile];
  // A side stays whole if it is at most two thirds of the other, which keeps tiles near to square.
  const auto pieces = [](int along, int across) {
    return along > 1 && 3 * along > 2 * across ? 2 : 1;
  };
  const int before = size();
  cut(box, pieces(box.width(), box.height()), pieces(box.height(), box.width()), tile);
  return size() - before;
}

std::vector<Tiling::Seam> Tiling::seams() const {
  std::vector<Seam> seams;
  for (int tile = 0; tile < size(); ++tile) {
    const Box box = boxes_[tile];
    for (int y = box.min.y; y < box.max.y; ++y) {
      if (const int other = tile_at({box.max.x, y}); other >= 0) {
        const int end = std::min(box.max.y, boxes_[other].max.y);
        seams.push_back({{tile, other},
                         {{{box.max.x, y}, {box.max.x, end}}},
                         rebate_of(end - y, std::min(box.width(), boxes_[other].width()))});
        y = end - 1;
      }
    }
    for (int x = box.min.x; x < box.max.x; ++x) {
      if (const int other = tile_at({x, box.max.y}); other >= 0) {
        const int end = std::min(box.max.x, boxes_[other].max.x);
        seams.push_back({{tile, other},
                         {{{x, box.max.y}, {end, box.max.y}}},
                         rebate_of(end - x, std::min(box.height(), boxes_[other].height()))});
        x = end - 1;
      }
    }
  }
  return seams;
}

}  // namespace ippkit::watchman
