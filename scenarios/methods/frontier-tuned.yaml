# frontier with the settings that won scenarios/studies/tuning.yaml.
tuned_on: buildings/train-kth
mapper: {type: log-odds}
explorer: {type: frontier, min_size: 0.4, replan: true}
