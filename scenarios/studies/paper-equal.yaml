# The paper's maps and methods, with one sensor and one coverage for both. See docs/methods/paper.md.
format: 1
title: HIPP and the posterior at equal sensor and coverage
scenarios: [../maps/paper-open.yaml, ../maps/paper-rooms.yaml, ../maps/paper-passages.yaml]
common: {stop_at_target: true, mission_time: 0}
sweep: {sensor.range: [0.75, 2]}
methods: [hipp, posterior]
reference: watchman
seeds: 10
