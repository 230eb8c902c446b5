# Table I and the figures of the HIPP paper. See docs/methods/paper.md.
format: 1
title: HIPP against the posterior benchmark
description: >-
  The study of Orisatoki, Amouzadi and Dizqah, on reconstructions of their three maps. HIPP has a
  noisy 2 m LiDAR and the posterior an ideal 0.75 m sensor, so compare equivalent cells per metre,
  which count both with the ideal sensor.
scenarios:
  - file: ../maps/paper-open.yaml
    methods: {posterior: {reference.placer.count: 40}}
  - file: ../maps/paper-rooms.yaml
    methods: {posterior: {reference.placer.count: 75}}
  - file: ../maps/paper-passages.yaml
    methods: {posterior: {reference.placer.count: 48}}
methods:
  - hipp
  - {method: posterior, sensor: {type: ideal, range: 0.75}}
reference: none  # Efficiency needs one sensor for both sides.
seeds: 10
report:
  cell_counts: true
  layers: [way-points before, way-points]
  published:
    source: Table I of the HIPP paper
    values:  # Mean, deviation and median.
      paper-open:
        hipp:
          distance_m: [48.9, 12.21, 49.3]
          identified_cells: [384.5, 13.6, 388.0]
          identified_per_m: [8.1, 2.4, 7.7]
          equivalent_cells: [233.5, 15.8, 231.0]
          equivalent_per_m: [4.9, 1.1, 4.7]
        posterior:
          distance_m: [58.1, 1.0, 58.4]
          identified_cells: [362.0, 6.4, 364.0]
          identified_per_m: [6.2, 0.1, 6.2]
      paper-rooms:
        hipp:
          distance_m: [78.8, 8.8, 80.6]
          identified_cells: [340.0, 7.4, 343.0]
          identified_per_m: [4.4, 0.6, 4.3]
          equivalent_cells: [262.0, 10.0, 262.0]
          equivalent_per_m: [3.4, 0.4, 3.3]
        posterior:
          distance_m: [83.8, 2.9, 84.4]
          identified_cells: [353.0, 1.7, 354.0]
          identified_per_m: [4.2, 0.1, 4.2]
      paper-passages:
        hipp:
          distance_m: [80.7, 7.6, 80.0]
          identified_cells: [305.5, 27.2, 313.5]
          identified_per_m: [3.8, 0.6, 3.9]
          equivalent_cells: [241.0, 18.7, 244.0]
          equivalent_per_m: [3.0, 0.4, 3.1]
        posterior:
          distance_m: [72.5, 2.8, 72.7]
          identified_cells: [311.6, 8.7, 310.0]
          identified_per_m: [4.3, 0.2, 4.3]
