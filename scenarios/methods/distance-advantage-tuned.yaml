# distance-advantage with the settings that won scenarios/studies/tuning.yaml.
tuned_on: buildings/train-kth
mapper: {type: log-odds}
explorer: {type: distance-advantage, min_size: 0.4}
