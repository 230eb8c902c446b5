# Bircher et al. 2016: receding-horizon next best view. See docs/methods/baselines.md.
tuned_on: nothing; the settings of its source
mapper: {type: log-odds}
explorer: {type: rh-nbv}
