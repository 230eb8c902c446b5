# The track for a narrow, noisy sensor. See docs/reference/benchmark.md.
format: 1
title: Buildings with a 90° sensor
description: >-
  Every explorer on the 24 test floors, with a noisy sensor that sees a quarter of the way round.
  Turning takes time but no distance, so the ranking is by time.
scenarios:
  - {suite: buildings/test, starts_per_map: 1}
common:
  sensor: {type: lidar, field_of_view: 1.5708, rays: 90, noise: 0.02}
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
rank_by: time_to_target_s
stored:
  routes: ../scores/buildings-routes.csv
  scores: ../scores/buildings-camera.csv
