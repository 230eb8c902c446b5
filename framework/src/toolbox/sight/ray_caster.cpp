// A ray jumps to the far side of the largest open square that begins at its cell, until it lands
// on a blocked one. Each axis is mirrored so that the ray points up and right. Only exactly rounded
// operations are used, so every instruction set gives the same bits.

#include <algorithm>
#include <array>
#include <stdexcept>

#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/rays.hpp"
#include "toolbox/grid/tolerance.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "toolbox/sight/ray_caster.cpp"
#include <hwy/foreach_target.h>
// highway.h must come after foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ippkit::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Rays cast together. More let more look-ups overlap, and take more cache.
constexpr std::size_t kBatch = 128;
using Lanes = std::array<double, kBatch>;
using Tag = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Tag>;

// One axis of a batch of rays, mirrored.
struct alignas(64) Axis {
  Lanes direction;
  Lanes inverse;
  Lanes origin;
  Lanes cell;
  Lanes stride;  // Bytes of the table per cell along the ray.
};

struct alignas(64) Batch {
  Axis x;
  Axis y;
  Lanes base;       // The table's offset of mirrored cell (0, 0).
  Lanes travelled;  // In cells.
};

// Returns this axis's part of `base`.
HWY_INLINE Vector mirror(Axis& axis, std::size_t at, double origin, double stride,
                         double quadrant) {
  const Tag tag;
  const Vector direction = hn::Load(tag, &axis.direction[at]);
  const auto backwards = hn::Lt(direction, hn::Zero(tag));
  const auto pick = [&](double back, double forth) HWY_ATTR {
    return hn::IfThenElse(backwards, hn::Set(tag, back), hn::Set(tag, forth));
  };
  hn::Store(hn::Abs(direction), tag, &axis.direction[at]);
  hn::Store(hn::Div(hn::Set(tag, 1.0), hn::Abs(direction)), tag, &axis.inverse[at]);
  hn::Store(pick(-origin, origin), tag, &axis.origin[at]);
  hn::Store(pick(floor_int(-origin), floor_int(origin)), tag, &axis.cell[at]);
  hn::Store(pick(-stride, stride), tag, &axis.stride[at]);
  return pick(quadrant - stride, 0);
}

// One jump for a vector of rays. False once all of them have ended.
HWY_INLINE bool jump(const std::uint8_t* squares, double range, Batch& batch, std::size_t at) {
  const Tag tag;
  const hn::RebindToSigned<Tag> integers;
  const auto load = [&](const Lanes& lanes) HWY_ATTR { return hn::Load(tag, &lanes[at]); };
  // Added to a small whole number, this leaves that number in the low bits.
  const Vector shifter = hn::Set(tag, 0x1p52);
  const Vector x = load(batch.x.cell);
  const Vector y = load(batch.y.cell);
  const Vector offset = load(batch.base) + x * load(batch.x.stride) + y * load(batch.y.stride);
  const auto index =
      hn::Xor(hn::BitCast(integers, offset + shifter), hn::BitCast(integers, shifter));
  const auto bytes =
      hn::GatherOffset(integers, reinterpret_cast<const std::int64_t*>(squares), index);
  const Vector side =
      hn::Or(hn::BitCast(tag, hn::And(bytes, hn::Set(integers, 255))), shifter) - shifter;

  const Vector to_right = (x + side - load(batch.x.origin)) * load(batch.x.inverse);
  const Vector to_top = (y + side - load(batch.y.origin)) * load(batch.y.inverse);
  const auto sideways = hn::Lt(to_right, to_top);
  const Vector reached = hn::IfThenElse(sideways, to_right, to_top);
  const auto along = [&](const Axis& axis, Vector cell) HWY_ATTR {
    const Vector found = hn::Floor(load(axis.origin) + reached * load(axis.direction));
    return hn::Min(hn::Max(found, cell), cell + side - hn::Set(tag, 1.0));
  };
  const Vector travelled = load(batch.travelled);
  const auto moves = hn::And(hn::Gt(side, hn::Zero(tag)), hn::Lt(travelled, hn::Set(tag, range)));
  const Vector next_x = hn::IfThenElse(sideways, x + side, along(batch.x, x));
  const Vector next_y = hn::IfThenElse(sideways, along(batch.y, y), y + side);
  hn::Store(hn::IfThenElse(moves, next_x, x), tag, &batch.x.cell[at]);
  hn::Store(hn::IfThenElse(moves, next_y, y), tag, &batch.y.cell[at]);
  hn::Store(hn::IfThenElse(moves, reached, travelled), tag, &batch.travelled[at]);
  return !hn::AllFalse(tag, hn::And(moves, hn::Lt(reached, hn::Set(tag, range))));
}

// Sets each beam's length in cells, to `range` or more if it hit nothing.
void cast_rays(const std::uint8_t* squares, int width, Point origin, double range,
               std::span<Beam> beams) {
  const Tag tag;
  const std::size_t lanes = hn::Lanes(tag);
  Batch batch;
  std::array<std::size_t, kBatch> unfinished;
  while (!beams.empty()) {
    const std::size_t count = std::min(beams.size(), kBatch);
    std::size_t vectors = (count + lanes - 1) / lanes;
    for (std::size_t i = 0; i < vectors * lanes; ++i) {
      const Point direction = beams[std::min(i, count - 1)].direction;
      batch.x.direction[i] = direction.x;
      batch.y.direction[i] = direction.y;
    }
    for (std::size_t i = 0; i < vectors; ++i) {
      const std::size_t at = unfinished[i] = i * lanes;
      hn::Store(mirror(batch.x, at, origin.x, 4, 1) + mirror(batch.y, at, origin.y, 4.0 * width, 2),
                tag, &batch.base[at]);
      hn::Store(hn::Zero(tag), tag, &batch.travelled[at]);
    }
    // Taking the vectors in turns lets their look-ups overlap.
    while (vectors > 0) {
      std::size_t kept = 0;
      for (std::size_t i = 0; i < vectors; ++i) {
        const std::size_t at = unfinished[kept] = unfinished[i];
        kept += jump(squares, range, batch, at) ? 1 : 0;
      }
      vectors = kept;
    }
    for (std::size_t i = 0; i < count; ++i) {
      beams[i].length = batch.travelled[i];
    }
    beams = beams.subspan(count);
  }
}

}  // namespace ippkit::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ippkit {

HWY_EXPORT(cast_rays);

RayCaster::RayCaster(const CellSet& open) : lattice_(open.lattice()) {
  const std::vector<CellRun> runs = open.runs();
  for (const CellRun run : runs) {
    box_ = box_.joined(box_of(run));
  }
  box_ = box_.padded(1);
  // Look-ups read eight bytes at a time.
  squares_.resize(4 * box_.area() + 8);
  const std::ptrdiff_t row = 4 * static_cast<std::ptrdiff_t>(box_.width());
  for (int quadrant = 0; quadrant < 4; ++quadrant) {
    const std::ptrdiff_t right = (quadrant & 1) != 0 ? -4 : 4;
    const std::ptrdiff_t up = (quadrant & 2) != 0 ? -row : row;
    // Against the ray's direction, so that the three squares ahead are known.
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const CellRun run = runs[up > 0 ? runs.size() - 1 - i : i];
      const int first = right > 0 ? run.end - 1 : run.begin;
      std::uint8_t* square =
          &squares_[(run.y - box_.min.y) * row + 4 * (first - box_.min.x) + quadrant];
      int side = 0;
      for (int left = run.end - run.begin; left > 0; --left, square -= right) {
        side = std::min<int>(std::min(side, 254), std::min(square[up], square[up + right])) + 1;
        *square = static_cast<std::uint8_t>(side);
      }
    }
  }
}

void RayCaster::cast(Point origin, double range, std::span<Beam> beams) const {
  const Point from = lattice_.to_cells(origin);
  const double range_in_cells = range / lattice_.resolution;
  const bool is_valid = std::ranges::all_of(beams, [](const Beam& beam) {
    return std::abs(dot(beam.direction, beam.direction) - 1) < 1e-3;
  });
  if (!is_valid) {
    throw std::invalid_argument("a ray's direction is not a unit vector");
  }
  if (is_within(box_.padded(-1), from)) {
    // An origin that rounding has put just inside a wall goes back onto its face.
    const auto local = [](double at, int corner) {
      const double whole = floor_int(at + 0.5);
      return (std::abs(at - whole) < kGraze ? whole : at) - corner;
    };
    HWY_DYNAMIC_DISPATCH(cast_rays)
    (squares_.data(), box_.width(), {local(from.x, box_.min.x), local(from.y, box_.min.y)},
     range_in_cells, beams);
  } else {
    for (Beam& beam : beams) {
      beam.length = 0;
    }
  }
  for (Beam& beam : beams) {
    beam.hit = beam.length < range_in_cells;
    beam.length = beam.hit ? beam.length * lattice_.resolution : range;
  }
}

}  // namespace ippkit
#endif
