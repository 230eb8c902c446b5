# Chooses the settings of scenarios/methods/*-tuned.yaml. See docs/methods/baselines.md.
format: 1
title: Tuning the baselines
description: >-
  Each baseline with its own settings and with a small grid of others, on the training floors.
  A tuned method is the row of its baseline with the least mean distance to target.
scenarios:
  - {suite: buildings/train-kth}
methods:
  - frontier
  - method: frontier
    sweep:
      explorer.min_size: [0, 0.4, 0.6, 1, 1.4]
      explorer.replan: [false, true]
  - frontier-tour
  - method: frontier-tour
    sweep:
      explorer.min_size: [0.4, 0.8, 1.2]
      explorer.commitment: [0, 2]
  - cost-utility
  - method: cost-utility
    explorer: {window: 10}  # Spares a search of the whole map for each choice.
    sweep:
      explorer.min_size: [0.4, 0.8]
      explorer.decay: [0.2, 0.5, 1.5]
  - distance-advantage
  - {name: distance-advantage window=15, method: distance-advantage, explorer.window: 15}
  - method: distance-advantage
    sweep:
      explorer.min_size: [0.4, 0.6]
  - rh-nbv
  - method: rh-nbv
    explorer: {nodes: 60, max_nodes: 60}
    sweep:
      explorer.edge: [2, 4]
      explorer.decay: [0.25, 0.5]
      explorer.gain.min_gain: [0, 1]
  - aep
  - method: aep
    explorer: {nodes: 30, max_nodes: 60, edge: 2}
    sweep:
      explorer.radius: [2, 4, 6]
      explorer.min_score: [1, 3]
      explorer.keep_branch: [false, true]
  - informative-tree
  - method: informative-tree
    explorer: {spacing: 0.5, edge: 2}
    sweep:
      explorer.gain.min_gain: [1, 4]
  - method: informative-tree
    explorer: {samples: 50, spacing: 0.5}
    sweep:
      explorer.edge: [3, 5]
      explorer.gain_range: [0.4, 1]
      explorer.gain.min_gain: [1, 4]
reference: none
rank_by: distance_to_target_m
report: {pictures: 0, replays: 0}
