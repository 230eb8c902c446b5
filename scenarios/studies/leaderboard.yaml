# The leaderboard that needs no download. See docs/reference/benchmark.md.
title: Leaderboard
description: Every explorer on the generated suite of dungeons, forests, mazes and offices.
scenarios:
  - ../maps/standard/*.yaml
methods:
  - lookahead
  - lookahead-untrained
  - frontier
  - frontier-tuned
  - frontier-tour
  - frontier-tour-tuned
  - cost-utility
  - cost-utility-tuned
  - distance-advantage
  - distance-advantage-tuned
  - rh-nbv
  - rh-nbv-tuned
  - aep
  - aep-tuned
  - informative-tree
  - informative-tree-tuned
  - hipp
reference: watchman
seeds: 3
