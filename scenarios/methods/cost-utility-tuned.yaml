# cost-utility with the settings that won scenarios/studies/tuning.yaml.
tuned_on: buildings/train-kth
mapper: {type: log-odds}
explorer: {type: cost-utility, min_size: 0.4, decay: 1.5, window: 10}
