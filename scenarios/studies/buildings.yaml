# The headline leaderboard. See docs/reference/benchmark.md.
format: 1
title: Buildings
description: >-
  Every method on real floor plans: 24 floors from three starts each, the same floors with
  obstacles, and a large office from ten starts. The sensor is ideal and sees all round.
scenarios:
  - {suite: buildings/test}
  - {suite: buildings/test-cluttered}
  - {suite: buildings/office}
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
  - posterior
reference: watchman
seeds: 1
rank_by: efficiency
stored:
  routes: ../scores/buildings-routes.csv
  scores: ../scores/buildings.csv
