#include <fmt/core.h>

#include <cmath>

#include "paths.hpp"

namespace ippkit::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

// A robot drives from 1,2 to 4,6 in 2.5 s, and turns from east to `kYaw`, whose quaternion has
// z = 0.6 and w = 0.8.
const double kYaw = 2 * std::atan2(0.6, 0.8);

void expect_the_drive(const std::string& table, const std::string& options, bool has_times = true) {
  SCOPED_TRACE(table);
  RecordedPath path;
  ASSERT_EQ(refusal([&] { path = path_in(table, options); }), "no InputError");
  ASSERT_EQ(path.rows.size(), 2U);
  EXPECT_LT(distance(path.rows[0].point, {1, 2}) + distance(path.rows[1].point, {4, 6}), 1e-9);
  EXPECT_NEAR(path.rows[0].heading.value_or(9), 0, 1e-4);
  EXPECT_NEAR(path.rows[1].heading.value_or(9), kYaw, 1e-4);
  EXPECT_NEAR(path.rows[1].time, has_times ? 2.5 : 0, 1e-6);
}

std::string pose_names(const std::string& start, const char* position, const char* turn, char dot) {
  return fmt::format("{0}{1}{3}x,{0}{1}{3}y,{0}{1}{3}z,{0}{2}{3}x,{0}{2}{3}y,{0}{2}{3}z,{0}{2}{3}w",
                     start, position, turn, dot);
}

std::string transform_names(int number) {
  const std::string start = fmt::format("field.transforms{}.", number);
  return fmt::format("{0}header.seq,{0}header.stamp,{0}header.frame_id,{0}child_frame_id,", start) +
         pose_names(start + "transform.", "translation", "rotation", '.');
}

TEST(PathForms, EachToolsTableGivesTheSameDrive) {
  const std::string first = "1,2,0,0,0,0,1";
  const std::string last = "4,6,0,0,0,0.6,0.8";
  std::string zeros;
  for (int i = 0; i < 78; ++i) {
    zeros += ",0.0";
  }
  const std::vector<std::string> tables{
      // rostopic echo -p
      "%time,field.x,field.y,field.theta\n5000000000,1,2,0\n7500000000,4,6,1.287\n",
      "%time,field.header.frame_id,field.child_frame_id," +
          pose_names("field.pose.pose.", "position", "orientation", '.') +
          ",field.twist.twist.linear.x,field.twist.twist.linear.y\n0,/map,base," + first +
          ",7,7\n2500000000,map,base," + last + ",7,7\n",
      // ros2 topic echo --csv: PoseStamped, one with no frame, Odometry, and a growing Path
      "9,750000000,map," + first + "\n12,250000000,map," + last + "\n",
      "9,0,," + first + "\n11,500000000,," + last + "\n",
      "9,0,map,base," + first + zeros + "\n11,500000000,map,base," + last + zeros + "\n",
      "8,0,map\n9,0,map,9,0,," + first + "\n12,0,map,9,0,," + first + ",11,500000000,," + last,
      // PlotJuggler
      "__time," + pose_names("/goal_pose/pose/", "position", "orientation", '/') + "," +
          pose_names("/amcl_pose/pose/", "position", "orientation", '/') + "\n0," + last +
          "\n1,,,,,,,," + first + "\n3.5," + first + "," + last + "\n",
      // TUM, with w first, with the time last, after an index, and with split stamps
      "1 1 2 0 0 0 0 1\n3.5 4 6 0 0 0 0.6 0.8\n", "1 1 2 0 1 0 0 0\n3.5 4 6 0 0.8 0 0 0.6\n",
      first + ",1\n" + last + ",3.5\n", "0,1," + first + "\n1,3.5," + last + "\n",
      "70,0," + first + "\n72,500000000," + last + "\n",
      // EuRoC
      ("#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], "
       "q_RS_z [], v_RS_R_x [m s^-1], v_RS_R_y [m s^-1]\n1403636580000000000,1,2,0,1,0,0,0,7,7\n"
       "1403636582500000000,4,6,0,0.8,0,0,0.6,7,7\n"),
      // pandas and spreadsheets
      ",0,1,2,3,4,5,6,7\n0,1," + first + "\n1,3.5," + last + "\n",
      ",time,x,y,yaw\n0,2024-02-29 23:59:59+01:00,1,2,0\n1,2024-02-29T23:00:01.5Z,4,6,1.287\n",
      "Time [ms];Robot X (mm);Robot Y (mm);Robot Yaw (deg)\n0;1000;2000;0\n2500;4000;6000;73,74\n",
      ("stamp.sec,stamp.nanosec,x,y,yaw_deg,yaw\n9,750000000,1,2,0,0\n12,250000000,4,6,73.74,1."
       "287\n"),
      ("t,goal_position_x,goal_position_y,goal_yaw,odom_x,odom_y,odom_yaw\n0,9,9,3,1,2,0\n"
       "2.5,9,9,3,4,6,1.287\n")};
  for (const std::string& table : tables) {
    expect_the_drive(table, "{}");
  }
  expect_the_drive(first + "\n" + last, "{}", false);
}

TEST(PathForms, KittiIsReadInThePlaneThatItMovesIn) {
  // A camera's x is right and its z ahead, so one that faces east has z along the world's x.
  expect_the_drive("0 0 1 1 0 1 0 0.1 -1 0 0 2\n0.96 0 0.28 4 0 1 0 0.2 -0.28 0 0.96 6\n", "{}",
                   false);
  expect_the_drive("1 0 0 1 0 1 0 2 0 0 1 0\n0.28 -0.96 0 4 0.96 0.28 0 6 0 0 1 0.7\n", "{}",
                   false);
}

TEST(PathForms, ChosenColumnsKeepWhatBelongsToThem) {
  // The camera turns about its y, which points down.
  expect_the_drive("1 -2 0 1 0 0 0 1\n3.5 -6 0 4 0 -0.6 0 0.8\n", "{columns: 'x=4,y=-2'}");
  expect_the_drive("0 2 a 1 0\n73.74 6 b 4 2500\n", "{columns: 'x=4,y=2,heading_deg=1,time_ms=5'}");
  expect_the_drive("t,\"E, m\",N,h\n0,1,2,0\n2.5,4,6,1.287\n", "{columns: 'x=E, m,y=n,heading=h'}");
  expect_the_drive("t,E,N,h\n0,1,2,0\n2.5,4,6,1.287\n", "{columns: {x: 2, y: 3, heading: 4}}");
  expect_the_drive(
      "t,/a/pose/x,/a/pose/y,/a/pose/theta,/b/pose/x,/b/pose/y,/b/pose/theta\n"
      "0,0,0,1,1,2,0\n2.5,0,0,1,4,6,1.287\n",
      "{columns: 'x=b/pose/x,y=b/pose/y'}");
  expect_the_drive("t,robot,x,y,yaw\n0,a,0,0,0\n1,b,1,2,0\n2,a,0,0,0\n3.5,b,4,6,1.287\n",
                   "{frame: b}");
  const RecordedPath bare = path_in("t,x,y,yaw\n0,1,2,0\n", "{columns: 'time=none,heading=none'}");
  EXPECT_FALSE(bare.has_times || bare.has_headings());
}

TEST(PathForms, ADumpOfTfIsFollowedIntoTheMap) {
  // odom is turned by a quarter, and slides from 0,0 to 4,0 in 5 s: at 2.5 s it is at 2,0.
  const double half = std::sqrt(0.5);
  const std::string turn = fmt::format(",0,0,0,{0},{0}", half);
  const std::string start = fmt::format("2,-1,0,0,0,{},{}", -half, half);
  const std::string end = fmt::format("6,-2,0,0,0,{},{}", -0.2 * half, 1.4 * half);
  const std::string wheel = "base_link,wheel,9,9,0,0,0,0,1";
  expect_the_drive("%time," + transform_names(0) + "\n7,0,0,/map,/odom,0,0" + turn +
                       "\n8,0,0,odom,base_link," + start + "\n9,0,2500000000," + wheel +
                       ",0,2500000000,odom,base_link," + end + "\n10,0,5000000000,map,odom,4,0" +
                       turn,
                   "{}");
  const std::string echoed = "0,0,map,odom,0,0" + turn + ",0,0,odom,robot," + start +
                             "\n2,500000000,odom,robot," + end + "\n5,0,map,odom,4,0" + turn;
  expect_the_drive(echoed, "{frame: /robot}");
  EXPECT_PRED2(has, refusal([&] { path_in(echoed); }),
               "--frame, from 'odom (in map), robot (in odom)'");
}

TEST(PathForms, RostopicsPathIsItsLastMessage) {
  const std::string header = "%time,field.header.frame_id,field.poses0.header.stamp," +
                             pose_names("field.poses0.pose.", "position", "orientation", '.');
  const std::string first = "\n1,map,1000000000,1,2,0,0,0,0,1";
  expect_the_drive(header + first + first + ",3500000000,4,6,0,0,0,0.6,0.8", "{}");
  EXPECT_PRED2(
      has, refusal([&] { path_in(header + first + "\n2,map,0,3,3,0,0,0,0,1,0,4,6,0,0,0,0,1"); }),
      "p:3: this Path begins elsewhere");
}

TEST(PathForms, AFirstRowOfZeroAndOneIsAHeaderOnlyIfPandasWroteIt) {
  EXPECT_EQ(path_in("0,1\n0.0,1.5\n2.5,1.5\n").rows.size(), 2U);
  EXPECT_EQ(path_in(",0,1\n0,5,5\n1,6,5\n").points(), (Path{{5, 5}, {6, 5}}));
  EXPECT_EQ(path_in("0,1\n2.5,1\n3,1\n").rows.size(), 3U);
  EXPECT_EQ(path_in("0.0,1.0\n2.0,1.0\n").rows.size(), 2U);
  const std::string either = "0,1\n2,1\n3,1\n";
  EXPECT_PRED2(has, warnings_for(either), "read as a point; if it is pandas' default header");
  EXPECT_EQ(path_in(either, "{columns: 'x=0,y=1'}").rows.size(), 2U);
  EXPECT_EQ(path_in(either, "{columns: 'x=1,y=2'}").rows.size(), 3U);
}

TEST(PathForms, WhatIsAmbiguousIsRefusedWithTheFlagThatSettlesIt) {
  for (const auto& test :
       Cases{{"goal_position_x,goal_position_y\n1,2\n", "a goal or a command"},
             {"%time,field.linear.x,field.linear.y\n1,2,3\n", "--columns"},
             {"gt_x,gt_y,odom_x,odom_y\n1,2,3,4\n",
              "--columns 'x=gt_x,y=gt_y' or --columns 'x=odom_x"},
             {"frame_id,x,y\nmap,1,2\nodom,3,4\n", "--frame, from 'map, odom'"},
             {"child_frame_id,frame_id,x,y\na,b,1,2\nb,a,3,4\na,c,1,2\n", "two parents"},
             {"0 1 2 3 4 5 6 7.5\n", "quaternion of length 1"},
             {"5 0 0 0 0 0 0 1\n4 1 0 0 0 0 0 1\n3 2 0 0 0 0 0 1\n", "a time that rises"},
             {"1 2 3 4 5 6 7 8 9 10 11 12\n", "rotation matrix"},
             {"x,y,z\n0,0,0\n3,0.1,4\n", "--columns 'x=x,y=z'"},
             {"9,0,map,9,0,,1,2,0,0,0,0,1,...\n", "--full-length"}}) {
    EXPECT_PRED2(has, refusal([&] { path_in(test.first); }), test.second);
  }
}

TEST(PathForms, WhatLooksWrongGetsAWarning) {
  std::string hopping = "x,y\n";
  for (int i = 0; i < 12; ++i) {
    hopping += fmt::format("0,0\n5,{}\n", 0.2 * i);
  }
  for (const auto& test :
       Cases{{"frame_id,x,y\nodom,1,2\n", "in the frame 'odom'"},
             {"frame_id,child_frame_id,x,y\nmap,odom,1,2\n", "corrections to the odometry"},
             {"x,y,gt_x,gt_y\n1,2,3,4\n", "for another, use --columns 'x=gt_x,y=gt_y'"},
             {"t,x,y\n0,0,0\n0,5,0\n", "0 s for 5 m, so the path has no time to target"},
             {"t,x,y\n0,0,0\n20000,5,0\n", "time_ms="},
             {"x,y,z\n0,0,0\n3,1.5,4\n", "camera's frame"},
             {"0 1 1 0 0 0 2 0\n1 1 2 0 0 0 2 0\n", "may not be TUM"},
             {hopping, "mix two frames or robots"}}) {
    EXPECT_PRED2(has, warnings_for(test.first), test.second);
  }
  for (const char* sound :
       {"frame,x,y,goal_x,goal_y\n1,0,0,9,9\n2,5,0,9,9\n",
        "frame,x,y\na.png,0,0\nb.png,1,0\nc.png,2,0\n",
        "field.transforms0.translation.x,%time,field.transforms0.translation.y\n1,2,3\n",
        "t,x,y,z\n0,0,0,0\n9,0,0,2\n30,8,5,2\n", "frame_id,x,y,z\nmap,0,0,0\nmap,3,0,4\n"}) {
    EXPECT_EQ(warnings_for(sound), "") << sound;
  }
}

TEST(RecordedPath, EveryFormGivesTheSamePoints) {
  for (const char* text : {
           "x,y\n1.5,-2\n3,4.25\n",
           "\xEF\xBB\xBFY , X\r\n-2 , 1.5\r\n\r\n4.25,3",
           "x,y\r1.5,-2\r3,4.25\r",
           "Run 3;;\n;;\nStep;X (m);Y [m]\n1;1,5;-2\n;;\n2;3;4,25\n",
           "sep=;\nx;y\n1.5;-2\n3;4.25\n",
           "\"x\",\"y\",\"note\"\n\"1,5\",\"-2\",\"a, \"\"b\"\"\nc\"\n\"3\",\"4,25\",\n",
           ",x,y\n0,1.5,-2\n1,3,4.25\n",
           "\tx\ty\n0\t1.5\t-2\n1\t3\t4.25\n",
           "t,x,y\ns,m,m\n0,1.5,-2\nt,x,y\n1,3,4.25\n",
           "1.5,-2\n# half way\n3,4.25\n",
           "1,5;-2\n3;4,25\n",
           "My first run\n  1.5e+00   -2\n3\t4.25 \n",
           "# y,x\n-2 1.5\n4.25 3\n",
           "# the x and y of each stop\n1.5 -2\n3 4.25\n",
           "10 1.5 -2 0 0 0 0 1\n11 3 4.25 0 0 0 0 1\n",
           "# truth\n# timestamp tx ty tz qx qy qz qw\n1 1.5 -2 0 0 0 0 1\n2 3 4.25 0 0 0 0 1",
           "%time,field.position.x,field.position.y,field.orientation.x\n1,1.5,-2,0\n2,3,4.25,0",
       }) {
    Path path;
    EXPECT_EQ(refusal([&] { path = parse_recorded_path(text, {"p"}).points(); }), "no InputError")
        << text;
    EXPECT_TRUE(path == (Path{{1.5, -2}, {3, 4.25}})) << text;
  }
}

TEST(RecordedPath, WhatCouldBeMisreadIsRefused) {
  for (const auto& test :
       Cases{{"", "p: the file has no rows"},
             {"x,y\n", "p: the path has no points"},
             {"x,y\n1,2\n\nnan,2\n", "p:4: x: expected a finite number, not 'nan'"},
             {"x,y\n1,inf\n", "p:2: y: expected a finite number"},
             {"x,y\n#DIV/0!,2\n1,2\n", "p:2: x: expected a finite number"},
             {"x,y\n####,2\n1,2\n", "p:2: x: expected a finite number"},
             {"#N/A,2\n1,2\n", "'#N/A,2'"},
             {"nan,2\n1,2\n", "'nan,2'"},
             {"10 1.5\x01\n11 3 4.25 0 0 0 0 1\n", "the row above"},
             {"row,col\n1,2\n", "'row,col'"},
             {"x (px),y (px)\n1,2\n", "names 'x' and 'y'"},
             {"x,y\nmm,mm\n1,2\n", "not 'mm'"},
             {"0,1,2\n", "cannot tell what the 3 columns are"},
             {"x,y\n1,5,2,5\n", "p:2: this row has 4 fields"},
             {"x;y\n1,5;2\n1.234;2\n", "p:3: x: '1.234' has '.'"},
             {"x,y,X\n1,2,3\n", "p:1: duplicate column 'x'"},
             {"x,y\n1\n", "p:2: y: the value is missing"},
             {"x,y\n\"1,2\n", "p:2: a quote"},
             {"10 1 2 0 0 0 0 1\n11 3 4", "p:2: this row has 3 fields"},
             {"x,y\n1e9,0\n", "past the limit"}}) {
    EXPECT_PRED2(has, refusal([&] { parse_recorded_path(test.first, {"p"}); }), test.second);
  }
}

}  // namespace
}  // namespace ippkit::test
