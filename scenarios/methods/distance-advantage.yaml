# Ericson et al. 2025: the frontier that would cost most to come back to. See docs/methods/baselines.md.
tuned_on: nothing; the settings of its source
mapper: {type: log-odds}
explorer: {type: distance-advantage}
