# The results table of lericson/da. See docs/methods/baselines.md.
format: 1
title: Distance advantage on its authors' office
description: >-
  The methods that Ericson, Pedro and Jensfelt compare, one with the true map as its prediction, on
  their map and from their ten starts. Their distances are to a complete map and ours to 99% of it,
  so ours should be the shorter. Their information gain is the true one; ours is estimated from the
  robot's map.
scenarios:
  - {suite: buildings/office}
methods:
  - distance-advantage-oracle
  - distance-advantage
  # Like the source's, both choose again at every change of the map, on cells of 0.25 m.
  - name: nearest-frontier
    method: frontier
    tuned_on: nothing; the settings of its source
    explorer: {min_size: 0.25, replan: true}
  # 3 ln(1 + gain) - distance, in cells, ranks nearly as gain * exp(-distance / 0.75 m) does.
  - name: information-gain
    method: cost-utility
    tuned_on: nothing; the settings of its source
    explorer:
      {decay: 1.333, window: 15, min_size: 0.25, max_size: 0.5, candidates: 500, replan: true}
reference: best-known
report:
  published:
    source: the README of lericson/da, to a complete map
    values:
      buildings/office:
        distance-advantage-oracle: {distance_to_target_m: 1435.9}
        distance-advantage: {distance_to_target_m: 1602.9}
        nearest-frontier: {distance_to_target_m: 1905.4}
        information-gain: {distance_to_target_m: 2014.2}
