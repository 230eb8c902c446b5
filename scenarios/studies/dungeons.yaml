# The maps on which learned explorers are tested. See docs/benchmark.md.
format: 1
title: Dungeons
description: Every explorer on 150 dungeons, against the shortest route known for each.
scenarios:
  - {suite: dungeons}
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
reference: best-known
seeds: 1
rank_by: efficiency
