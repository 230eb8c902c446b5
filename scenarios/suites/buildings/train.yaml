# 36 KTH floors and 48 offices and schools. Tune and train here.
format: 1
settings:
  resolution: 0.2
  free_thresh: 0.196  # The grey round a building is not floor.
  robot: {radius: 0}
  sensor: {type: ideal, range: 10}
  coverage: 0.99
if_missing: Its maps in luperto/ cannot be downloaded; buildings/train-kth is the suite without them
