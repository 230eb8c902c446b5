# informative-tree with the settings that won scenarios/studies/tuning.yaml.
tuned_on: buildings/train-kth
mapper: {type: log-odds}
explorer: {type: informative-tree, spacing: 0.5, edge: 2, gain: {min_gain: 1}}
