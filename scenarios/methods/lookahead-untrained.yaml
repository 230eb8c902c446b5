# lookahead without a learned model: it predicts by extending the known walls.
tuned_on: buildings/train and generated maps
mapper: {type: log-odds}
explorer: {type: lookahead, predictor: {type: walls}}
