# The frontier with the most gain for its distance. See docs/methods/baselines.md.
tuned_on: nothing; the usual settings
mapper: {type: log-odds}
explorer: {type: cost-utility}
