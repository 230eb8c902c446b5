# Selin et al. 2019: next best views nearby, then remembered viewpoints. See docs/methods/baselines.md.
tuned_on: nothing; the settings of its source
mapper: {type: log-odds}
explorer: {type: aep}
