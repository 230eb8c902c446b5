#include "world/path/frames.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/limits.hpp"

namespace ippkit {
namespace {

constexpr Quaternion kNoTurn{0, 0, 0, 1};

std::string last_part(const std::string& frame) { return frame.substr(frame.rfind('/') + 1); }

Quaternion product(const Quaternion& a, const Quaternion& b) {
  return {a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1],
          a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2],
          a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0],
          a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2]};
}

double dot(const Quaternion& a, const Quaternion& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// Rows without a time are in step by their lines.
double instant(const Transform& transform) { return transform.time.value_or(transform.line); }

// `transforms` are in the order of time.
Transform transform_at(const std::vector<Transform>& transforms, double time) {
  const auto after = std::ranges::upper_bound(transforms, time, {}, instant);
  if (after == transforms.begin() || after == transforms.end()) {
    return after == transforms.begin() ? transforms.front() : transforms.back();
  }
  Transform mixed = *(after - 1);
  const double share = (time - instant(mixed)) / (instant(*after) - instant(mixed));
  for (std::size_t i = 0; i < 3; ++i) {
    mixed.position.at(i) = std::lerp(mixed.position.at(i), after->position.at(i), share);
  }
  if (mixed.rotation && after->rotation) {
    const double side = dot(*mixed.rotation, *after->rotation) < 0 ? -1 : 1;
    for (std::size_t i = 0; i < 4; ++i) {
      mixed.rotation->at(i) =
          std::lerp(mixed.rotation->at(i), side * after->rotation->at(i), share);
    }
  }
  return mixed;
}

void move_into_parent(Transform& pose, const Transform& link) {
  const Quaternion turn = link.rotation.value_or(kNoTurn);
  pose.position = rotated(turn, pose.position);
  for (std::size_t i = 0; i < 3; ++i) {
    pose.position.at(i) += link.position.at(i);
  }
  if (pose.rotation) {
    pose.rotation = product(turn, *pose.rotation);
  }
}

bool moves(const std::vector<Transform>& transforms) {
  return std::ranges::any_of(
      transforms, [&](const Transform& one) { return one.position != transforms[0].position; });
}

}  // namespace

Vector3 rotated(const Quaternion& turn, const Vector3& vector) {
  const Quaternion whole = product(product(turn, {vector[0], vector[1], vector[2], 0}),
                                   {-turn[0], -turn[1], -turn[2], turn[3]});
  const double squares = dot(turn, turn);
  return {whole[0] / squares, whole[1] / squares, whole[2] / squares};
}

bool is_map_frame(const std::string& frame) {
  return last_part(frame) == "map" || last_part(frame) == "world";
}

void FrameTree::add(const std::string& parent, const std::string& child, const Transform& transform,
                    const Location& source) {
  Link& link = links_.try_emplace(child, Link{parent, {}}).first->second;
  if (link.parent != parent) {
    refuse(source, fmt::format("the frame {} has two parents, {} and {}; keep the rows of one",
                               in_quotes(child), in_quotes(link.parent), in_quotes(parent)));
  }
  link.transforms.push_back(transform);
}

std::string FrameTree::robot_frame(const std::string& wanted, const Location& source) const {
  if (links_.contains(wanted) && !wanted.empty()) {
    return wanted;
  }
  std::map<std::string, std::string> bases;  // By namespace; base_link wins.
  std::string all;
  for (const auto& [child, link] : links_) {
    const std::string name = last_part(child);
    if (name == "base" || name == "base_footprint" || name == "base_link") {
      bases[child.substr(0, child.size() - name.size())] = child;
    }
    all += fmt::format("{}{} (in {})", all.empty() ? "" : ", ", child, link.parent);
  }
  if (!wanted.empty() || bases.size() != 1) {
    refuse(source, fmt::format("{}; choose the robot's with --frame, from {}",
                               wanted.empty() ? "the rows are transforms of several frames"
                                              : "no row places the frame " + in_quotes(wanted),
                               in_quotes(all)));
  }
  return bases.begin()->second;
}

FrameTree::Track FrameTree::track(const std::string& frame, const Location& source) const {
  Track track{frame, {}};
  std::vector<const Link*> chain;
  while (links_.contains(track.root) && (chain.empty() || !is_map_frame(track.root))) {
    chain.push_back(&links_.at(track.root));
    track.root = chain.back()->parent;
    if (chain.size() > limits::kNesting) {
      refuse(source, fmt::format("the frames above {} form a loop", in_quotes(frame)));
    }
  }
  const auto moving =
      std::ranges::find_if(chain, [](const Link* link) { return moves(link->transforms); });
  const Link* paced_by = moving == chain.end() ? chain[0] : *moving;
  for (const Transform& row : paced_by->transforms) {
    track.poses.push_back(
        {{}, row.rotation ? std::optional(kNoTurn) : std::nullopt, row.time, row.line});
  }
  for (const Link* link : chain) {
    std::vector<Transform> sorted = link->transforms;
    std::ranges::stable_sort(sorted, {}, instant);
    for (std::size_t i = 0; i < track.poses.size(); ++i) {
      Transform& pose = track.poses[i];
      move_into_parent(
          pose, link == paced_by ? link->transforms[i] : transform_at(sorted, instant(pose)));
    }
  }
  return track;
}

}  // namespace ippkit
