# The test floors with obstacles, one start each. Report on these; never tune on them.
format: 1
settings:
  resolution: 0.2
  free_thresh: 0.196  # The grey round a building is not floor.
  robot: {radius: 0}
  sensor: {type: ideal, range: 10}
  coverage: 0.99
