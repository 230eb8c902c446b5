# Ericson et al. 2025: near the robot, far from elsewhere. See docs/methods/baselines.md.
tuned_on: nothing; the settings of its source
mapper: {type: log-odds}
explorer: {type: distance-advantage}
