# The office and the ten starts of Ericson et al. Report on these; never tune on them.
format: 1
settings:
  resolution: 0.125
  free_thresh: 0.196  # The grey round a building is not floor.
  robot: {radius: 0}
  sensor: {type: ideal, range: 4.5}
  coverage: 0.99
