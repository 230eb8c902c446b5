# The track for coverage at a distance budget. See docs/reference/benchmark.md.
format: 1
title: Buildings within 80 m
description: Every explorer on the 24 test floors, ranked by how much it has seen after 80 m.
scenarios:
  - {suite: buildings/test, starts_per_map: 1}
common:
  distance_budget: 80  # Half of what frontier needs on the median floor of buildings/train-kth.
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
seeds: 1
rank_by: coverage_at_budget
stored:
  routes: ../scores/buildings-routes.csv
  scores: ../scores/buildings-budget.csv
