# lookahead without a learned model: the known walls are carried on.
tuned_on: buildings/train and generated maps
mapper: {type: log-odds}
explorer: {type: lookahead, predictor: {type: walls}}
