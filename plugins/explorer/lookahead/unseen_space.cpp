// A plan cannot rest on probabilities as they are: it would see through walls whose place is in
// doubt, and pass by doors that are unlikely. So space grows from each piece of frontier, through
// the likely cells. Its first layer is always open, as any frontier may hide something. Where the
// space of two pieces meets, a wall is put between them unless the prediction is sure. What is
// predicted beyond the open cells adds to their weight.

#include "unseen_space.hpp"

#include <algorithm>
#include <span>

#include "ippkit/toolbox/cells.hpp"

namespace ippkit::lookahead {
namespace {

// Probabilities from which a cell adds weight, is open, and joins the space of two frontiers. Lower
// ones make more of the prediction, and more plans that count on a view through a wall.
constexpr float kPossible = 0.12;
constexpr float kLikely = 0.65;
constexpr float kSure = 0.75;
// The probability that makes a cell open rises by this with each metre of depth. So a room stays
// shallow and is done first, while a corridor goes on and is left for last.
constexpr double kLikelyRisePerMetre = 0.1;
// Each metre of frontier is taken to hide at least this many square metres. More has the robot
// check unlikely doors in passing, where it might else have to come back.
constexpr double kLeastHidden = 0.15;
// Without a prediction, this many metres beyond the frontiers are taken to be likely.
constexpr double kBlindDepth = 1;
// Steps by sides exceed a slanting distance, so the growth goes this multiple of the depth. More
// reaches further along diagonals, and makes each update cover a larger window.
constexpr double kStepsPerDepth = 1.2;

class Growth {
 public:
  Growth(const Frontiers& frontiers, const CellSet& occupied, const Prediction& prediction,
         Box window)
      : frontiers_(frontiers),
        occupied_(occupied),
        prediction_(prediction),
        cell_(occupied.lattice().resolution),
        reach_(reach_of(prediction)),
        weights_(occupied.lattice(), window),
        pieces_({}, window) {}

  Grid<float> run() {
    number_pieces();
    const std::size_t first = reached_.size();
    open_cells();
    add_what_lies_beyond(first, reached_.size());
    return std::move(weights_);
  }

 private:
  struct Reached {
    Cell cell;
    int depth = 0;
  };

  [[nodiscard]] float chance_free(Cell cell) const {
    return prediction_.depth > 0 ? prediction_.free.at(cell) : 1;
  }
  [[nodiscard]] bool can_enter(Cell cell, float least_chance) const {
    return pieces_.box().contains(cell) && pieces_[cell] == 0 &&
           chance_free(cell) >= least_chance && !frontiers_.open().contains(cell) &&
           !occupied_.contains(cell) && !prediction_.blocked.contains(cell);
  }
  [[nodiscard]] bool meets_other_piece(Cell cell, int piece) const {
    return chance_free(cell) < kSure && std::ranges::any_of(kSides, [&](Cell side) {
             return weights_.at(cell + side) > 0 && pieces_[cell + side] != piece;
           });
  }
  // Returns the area that the cell stands for.
  double enter(Cell cell, Reached from) {
    pieces_[cell] = pieces_[from.cell];
    reached_.push_back({cell, from.depth + 1});
    return cell_ * cell_ * chance_free(cell);
  }

  void number_pieces() {
    const CellSet& edge = frontiers_.cells();
    const Box window = pieces_.box();
    for_each_member(edge, window, [&](Cell first) {
      if (pieces_[first] != 0) {
        return;
      }
      pieces_[first] = ++piece_count_;
      reached_.push_back({first});
      for (std::size_t i = reached_.size() - 1; i < reached_.size(); ++i) {
        for (const Cell step : kNeighbours) {
          const Cell next = reached_[i].cell + step;
          if (window.contains(next) && pieces_[next] == 0 && edge.contains(next)) {
            pieces_[next] = piece_count_;
            reached_.push_back({next});
          }
        }
      }
    });
  }

  void open_cells() {
    for (std::size_t i = 0; i < reached_.size() && reached_[i].depth < reach_; ++i) {
      const Reached from = reached_[i];
      const auto likely = static_cast<float>(kLikely + kLikelyRisePerMetre * from.depth * cell_);
      for (const Cell side : kSides) {
        const Cell next = from.cell + side;
        if (from.depth == 0 && can_enter(next, 0)) {
          weights_[next] = static_cast<float>(enter(next, from) + kLeastHidden * cell_);
        } else if (can_enter(next, likely) && chance_free(from.cell) >= kLikely &&
                   !meets_other_piece(next, pieces_[from.cell])) {
          weights_[next] = static_cast<float>(enter(next, from));
        }
      }
    }
  }

  // The open cells are those reached from `first` up to `end`.
  void add_what_lies_beyond(std::size_t first, std::size_t end) {
    std::vector<double> within(piece_count_ + 1);
    std::vector<double> beyond(piece_count_ + 1);
    for (std::size_t i = first; i < reached_.size(); ++i) {
      const Reached from = reached_[i];
      within[pieces_[from.cell]] += weights_[from.cell];
      for (const Cell side : kSides) {
        if (from.depth < reach_ && can_enter(from.cell + side, kPossible)) {
          beyond[pieces_[from.cell]] += enter(from.cell + side, from);
        }
      }
    }
    for (const Reached& open : std::span(reached_).subspan(first, end - first)) {
      weights_[open.cell] *=
          static_cast<float>(1 + beyond[pieces_[open.cell]] / within[pieces_[open.cell]]);
    }
  }

  const Frontiers& frontiers_;
  const CellSet& occupied_;
  const Prediction& prediction_;
  double cell_;
  int reach_;
  Grid<float> weights_;
  Grid<int> pieces_;  // From 1, for the cells reached.
  int piece_count_ = 0;
  std::vector<Reached> reached_;
};

}  // namespace

int reach_of(const Prediction& prediction) {
  const double depth = prediction.depth > 0 ? prediction.depth : kBlindDepth;
  return static_cast<int>(
      std::clamp(kStepsPerDepth * depth / prediction.free.lattice().resolution, 2.0, 500.0));
}

Grid<float> unseen_space(const Frontiers& frontiers, const CellSet& occupied,
                         const Prediction& prediction, Box window) {
  return Growth(frontiers, occupied, prediction, window).run();
}

}  // namespace ippkit::lookahead
