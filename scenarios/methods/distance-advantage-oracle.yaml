# distance-advantage on the true map, as its source runs it by default. See docs/methods/baselines.md.
tuned_on: nothing; the settings of its source
mapper: {type: log-odds}
explorer: {type: distance-advantage, predictor: {type: oracle}}
