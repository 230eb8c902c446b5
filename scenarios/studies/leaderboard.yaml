# The leaderboard that needs no download. See docs/benchmark.md.
title: Leaderboard
description: Every explorer on the generated suite of dungeons, forests, mazes and offices.
scenarios:
  - ../maps/standard/*.yaml
methods:
  - lookahead
  - frontier
  - frontier-tour
  - cost-utility
  - distance-advantage
  - rh-nbv
  - aep
  - informative-tree
  - hipp
reference: watchman
seeds: 3
