# Schmid et al. 2020: one tree for the whole run, rewired for gain per metre. See docs/methods/baselines.md.
tuned_on: nothing; the settings of its source
mapper: {type: log-odds}
explorer: {type: informative-tree}
