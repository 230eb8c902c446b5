# The maps on which learned explorers are tested. See docs/reference/benchmark.md.
format: 1
title: Dungeons
description: Every explorer on 150 dungeons, against the shortest route known for each.
scenarios:
  - {suite: dungeons}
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
reference: best-known
seeds: 1
rank_by: efficiency
