# rh-nbv with the settings that won scenarios/studies/tuning.yaml.
tuned_on: buildings/train-kth
mapper: {type: log-odds}
explorer: {type: rh-nbv, nodes: 60, max_nodes: 60, edge: 2}
