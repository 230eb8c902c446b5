// The shipped model, on beliefs from generated maps that it was not trained on.

#include <gtest/gtest.h>

#include <opencv2/dnn.hpp>

#include "ippkit/episode.hpp"
#include "ippkit/roles/predictor.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "support/files.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

constexpr int kDepth = 25;
constexpr int kMargin = 32;
// OpenCV rounds the last columns of a window differently.
constexpr double kRounding = 1e-4;

World generated(const std::string& map, const std::string& settings) {
  const TempFolder folder;
  return World(folder.write("world.yaml", "map: " + map), settings);
}

// A predictor with its grid.
struct Guesser {
  explicit Guesser(const std::string& type = "network")
      : predictor(make<Predictor>("{type: " + type + "}")) {}

  Box update(const Belief& belief, Pose pose = {}, RobotSpec robot = {}) {
    if (free.box().empty()) {
      free = Grid<float>(belief.map().lattice(), {});
    }
    return predictor->predict({belief, pose, robot}, free);
  }

  std::unique_ptr<Predictor> predictor;
  Grid<float> free;
};

// Steps from the belief's free cells through unknown ones that are `passable`, or 0 past kDepth.
template <class Passable>
Grid<int> depths(const OccupancyGrid& map, Box box, Passable passable) {
  Grid<int> depth({}, box);
  const auto is_open = [&](Cell cell) {
    return box.contains(cell) && map.at(cell) == Occupancy::unknown && passable(cell);
  };
  std::vector<Cell> reached = map.free().cells();
  for (int step = 1; step <= kDepth; ++step) {
    std::vector<Cell> found;
    for (const Cell from : reached) {
      for_each_cell_in(Box::of(from).padded(1), [&](Cell to) {
        if (depth.at(to) == 0 && is_open(to) &&
            (to.x == from.x || to.y == from.y ||
             (step % 2 == 0 && (is_open({to.x, from.y}) || is_open({from.x, to.y}))))) {
          depth[to] = step;
          found.push_back(to);
        }
      });
    }
    reached = std::move(found);
  }
  return depth;
}

// The model on all of `cells` at once, with the input that the docs describe.
Grid<float> whole_pass(const OccupancyGrid& map, Box cells) {
  const Box window = cells.padded(kMargin);
  const Grid<int> depth = depths(map, window, [](Cell) { return true; });
  cv::Mat input(std::vector{1, 4, window.height(), window.width()}, CV_32F);
  auto* const values = input.ptr<float>();
  std::size_t i = 0;
  for_each_cell_in(window, [&](Cell cell) {
    values[i] = map.at(cell) == Occupancy::free ? 1 : 0;
    values[i + window.area()] = map.at(cell) == Occupancy::occupied ? 1 : 0;
    values[i + 2 * window.area()] = depth[cell] == 1 ? 1 : 0;
    values[i + 3 * window.area()] = depth[cell] > 0 ? (kDepth + 1.0F - depth[cell]) / kDepth : 0;
    ++i;
  });
  cv::dnn::Net net =
      cv::dnn::readNetFromONNX(source_folder() / "plugins/predictor/network/weights.onnx");
  net.setInput(input);
  const cv::Mat output = net.forward();
  Grid<float> free({}, cells);
  const auto* next = output.ptr<float>();
  for_each_cell_in(cells, [&](Cell cell) {
    free[cell] = depth[cell] > 0 ? *next : 0;
    ++next;
  });
  return free;
}

double largest_difference(const Grid<float>& first, const Grid<float>& second) {
  double largest = 0;
  for_each_cell_in(first.box().joined(second.box()), [&](Cell cell) {
    largest = std::max<double>(largest, std::abs(first.at(cell) - second.at(cell)));
  });
  return largest;
}

// Discs of a true map, too far apart for one window.
Belief scattered_discs() {
  const World world = generated("{generate: office, seed: 101, size: 340x150}", "{}");
  const Cell shift{170, 70};
  Belief belief(Lattice{{}, 0.2});
  belief.begin_update({Cell{} - shift, world.map().box().max - shift});
  Random random(1);
  for (int disc = 0; disc < 14; ++disc) {
    const Cell centre{disc * 25, random.between(0, 149)};
    for_each_cell_in(Box::of(centre).padded(20).clipped(world.map().box()), [&](Cell cell) {
      if (std::hypot(cell.x - centre.x, cell.y - centre.y) < 20) {
        belief.set(cell - shift, world.map().at(cell), 0.5F);
      }
    });
  }
  return belief;
}

TEST(Network, GivesTheSameBitsOnAnyNumberOfCpus) {
  const Belief belief = scattered_discs();
  const auto predicted_on = [&](int cpus) {
    Guesser network;
    cv::setNumThreads(cpus);
    network.update(belief);
    return network.free;
  };
  const Grid<float> on_one = predicted_on(1);
  EXPECT_GT(std::ranges::max(on_one.values()), 0.9);
  EXPECT_EQ(largest_difference(on_one, predicted_on(2)), 0);
  EXPECT_EQ(largest_difference(on_one, predicted_on(7)), 0);
}

TEST(Network, GivesInWindowsWhatOneWholePassGives) {
  const Belief belief = scattered_discs();
  Guesser network;
  network.update(belief);
  EXPECT_GT(std::ranges::max(network.free.values()), 0.9);
  EXPECT_LT(largest_difference(network.free, whole_pass(belief.map(), {{-200, -96}, {200, 112}})),
            kRounding);
}

class AtResolution : public testing::TestWithParam<const char*> {};

TEST_P(AtResolution, UpdatesEqualAFreshStartAndReportTheSmallestBox) {
  // The noise also turns known cells from free to occupied and back.
  const World world =
      generated("{generate: office, seed: 102, size: 160x120}",
                std::string("{sensor: {type: lidar, range: 5, noise: 0.04}, resolution: ") +
                    GetParam() + "}");
  Episode episode(world, "frontier");
  const Belief& belief = episode.observation().belief;
  Guesser network;
  Random random(2);
  for (int call = 0; call < 16; ++call) {
    const Grid<float> before = network.free;
    const Box reported = network.update(belief);
    Box changed;
    for_each_cell_in(network.free.box(), [&](Cell cell) {
      changed = network.free[cell] == before.at(cell) ? changed : changed.joined(Box::of(cell));
    });
    ASSERT_EQ(reported, changed);
    ASSERT_TRUE(network.update(belief).empty());
    if (call % 5 == 0) {
      Guesser fresh;
      ASSERT_FALSE(fresh.update(belief).empty());
      ASSERT_LT(largest_difference(network.free, fresh.free), kRounding) << call;
    }
    for (int steps = random.between(1, 5); steps > 0; --steps) {
      episode.step();
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Network, AtResolution, testing::Values("0.2", "0.125", "0.3"));

class OnAnUnseenMap : public testing::TestWithParam<const char*> {};

TEST_P(OnAnUnseenMap, BeatsTheWallGuessAndIsCalibrated) {
  const World world = generated(std::string("{generate: ") + GetParam() + ", seed: 103}",
                                "{sensor: {type: ideal, range: 6}}");
  Episode episode(world, "frontier");
  std::array guessers{Guesser("network"), Guesser("walls")};
  std::array<double, 2> both{};
  std::array<double, 2> either{};
  double expected_cells = 0;
  double true_cells = 0;
  for (int step = 0; step < 400 && episode.step(); ++step) {
    if (step % 25 != 0) {
      continue;
    }
    const ExplorerInput now = episode.observation();
    const OccupancyGrid& map = now.belief.map();
    const Cell shift = world.map().lattice().cell_at(map.lattice().centre({0, 0}));
    const Grid<int> label = depths(map, map.box().padded(kDepth), [&](Cell cell) {
      return world.map().free().contains(cell + shift);
    });
    for (Guesser& guesser : guessers) {
      guesser.update(now.belief, now.pose, now.robot);
    }
    for_each_cell_in(label.box(), [&](Cell cell) {
      if (map.at(cell) == Occupancy::unknown) {
        for (std::size_t i = 0; i < guessers.size(); ++i) {
          // The wall guess predicts too little, so all its cells count.
          const bool guessed = guessers[i].free.at(cell) > (i == 0 ? 0.4 : 0);
          both[i] += guessed && label[cell] > 0 ? 1 : 0;
          either[i] += guessed || label[cell] > 0 ? 1 : 0;
        }
        expected_cells += guessers[0].free.at(cell);
        true_cells += label[cell] > 0 ? 1 : 0;
      }
    });
  }
  RecordProperty("network_iou", std::to_string(both[0] / either[0]));
  RecordProperty("walls_iou", std::to_string(both[1] / either[1]));
  RecordProperty("expected_over_true", std::to_string(expected_cells / true_cells));
  EXPECT_GT(both[0] / either[0], both[1] / either[1] + 0.05);
  EXPECT_NEAR(expected_cells / true_cells, 1, 0.25);
}

INSTANTIATE_TEST_SUITE_P(Network, OnAnUnseenMap, testing::Values("building", "maze"));

}  // namespace
}  // namespace ippkit::test
