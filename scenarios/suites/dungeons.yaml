# 150 of the maps on which learned explorers are tested. Report on these; never tune on them.
format: 1
settings:
  resolution: 0.2
  robot: {radius: 0}
  sensor: {type: ideal, range: 4}
  coverage: 0.99
