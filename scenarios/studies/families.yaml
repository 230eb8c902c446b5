# lookahead against frontier on each kind of generated map, at three ranges. See docs/methods/explorers.md.
format: 1
title: Generated families
scenarios:
  - {name: office 4 m, family: office 4 m, map: {generate: office, seed: 101-112}, sensor.range: 4}
  - {name: dungeon 4 m, family: dungeon 4 m, map: {generate: dungeon, seed: 101-112}, sensor.range: 4}
  - {name: forest 4 m, family: forest 4 m, map: {generate: forest, seed: 101-112}, sensor.range: 4}
  - {name: maze 4 m, family: maze 4 m, map: {generate: maze, seed: 101-112}, sensor.range: 4}
  - {name: office 8 m, family: office 8 m, map: {generate: office, seed: 101-112}, sensor.range: 8}
  - {name: dungeon 8 m, family: dungeon 8 m, map: {generate: dungeon, seed: 101-112}, sensor.range: 8}
  - {name: forest 8 m, family: forest 8 m, map: {generate: forest, seed: 101-112}, sensor.range: 8}
  - {name: maze 8 m, family: maze 8 m, map: {generate: maze, seed: 101-112}, sensor.range: 8}
  - {name: office 20 m, family: office 20 m, map: {generate: office, seed: 101-112}, sensor.range: 20}
  - {name: dungeon 20 m, family: dungeon 20 m, map: {generate: dungeon, seed: 101-112}, sensor.range: 20}
  - {name: forest 20 m, family: forest 20 m, map: {generate: forest, seed: 101-112}, sensor.range: 20}
  - {name: maze 20 m, family: maze 20 m, map: {generate: maze, seed: 101-112}, sensor.range: 20}
common: {resolution: 0.2}
methods: [lookahead, frontier]
reference: none
seeds: 1
rank_by: distance_to_target_m
