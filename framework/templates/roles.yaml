# For each role: the config file that `ippkit new-plugin` writes, and the methods to compare with.
# @COMPONENT@ becomes the new component's config. A sensor belongs to the scenario, not the method.
sensor:
  rivals: [frontier, hipp]
  scenario: |
    # A scenario. For a map of your own, change `map` or pass `--sensor my-plugin`.
    map: @MAP@
    sensor: @COMPONENT@
mapper:
  rivals: [frontier]
  method: |
    mapper: @COMPONENT@
    explorer: {type: frontier}
predictor:
  rivals: [distance-advantage, distance-advantage-oracle]
  method: |
    explorer:
      type: distance-advantage
      predictor: @COMPONENT@
gain:
  rivals: [hipp]
  method: |
    mapper: {type: ray-count}
    explorer:
      type: pipeline
      gain: @COMPONENT@
selector:
  rivals: [hipp]
  method: |
    mapper: {type: ray-count}
    explorer:
      type: pipeline
      selector: @COMPONENT@
path_solver:
  rivals: [hipp]
  method: |
    mapper: {type: ray-count}
    explorer:
      type: pipeline
      path_solver: @COMPONENT@
avoider:
  rivals: [hipp]
  method: |
    mapper: {type: ray-count}
    explorer:
      type: pipeline
      avoider: @COMPONENT@
explorer:
  rivals: [frontier]
  method: |
    explorer: @COMPONENT@
placer:
  rivals: [posterior]
  method: |
    reference:
      type: cover-then-tour
      placer: @COMPONENT@
reference:
  rivals: [posterior]
  method: |
    reference: @COMPONENT@
