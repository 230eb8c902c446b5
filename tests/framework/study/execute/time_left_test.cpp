#include "study/execute/time_left.hpp"

#include <gtest/gtest.h>

namespace ippkit::study {
namespace {

TEST(TimeLeft, IsNotJudgedFromQuickRunsWhileASlowMethodRuns) {
  TimeLeft left({0, 1, 1, 0, 1});
  left.start(0, 0);
  left.start(1, 0);
  left.finish(1, 1);
  left.start(2, 1);
  left.finish(2, 2);
  EXPECT_EQ(left.seconds(50), std::nullopt);
  left.finish(0, 100);
  EXPECT_EQ(left.seconds(100), 100 + 1);
  left.start(3, 100);
  left.start(4, 100);
  left.finish(4, 101);
  EXPECT_EQ(left.seconds(130), 70);
  EXPECT_EQ(left.seconds(250), 150) << "an overdue run is not about to end";
}

TEST(TimeLeft, FollowsAStudyOnToLargerMaps) {
  TimeLeft left(std::vector<std::size_t>(115, 0));
  double now = 0;
  for (std::size_t run = 0; run < 105; ++run) {
    left.start(run, now);
    left.finish(run, now += run < 100 ? 1 : 30);
  }
  EXPECT_NEAR(left.seconds(now).value(), 10 * 30, 75);
}

}  // namespace
}  // namespace ippkit::study
