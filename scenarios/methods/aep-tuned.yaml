# aep with the settings that won scenarios/studies/tuning.yaml.
tuned_on: buildings/train-kth
mapper: {type: log-odds}
explorer: {type: aep, nodes: 30, max_nodes: 60, edge: 2, radius: 4, min_score: 1}
