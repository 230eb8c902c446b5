# The 36 KTH floors of the training suite: the part of it that can be downloaded.
format: 1
settings:
  resolution: 0.2
  free_thresh: 0.196  # The grey round a building is not floor.
  robot: {radius: 0}
  sensor: {type: ideal, range: 10}
  coverage: 0.99
