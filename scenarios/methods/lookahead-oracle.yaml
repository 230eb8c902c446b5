# lookahead with the true map as its prediction: what the planner alone loses.
tuned_on: buildings/train
mapper: {type: log-odds}
explorer: {type: lookahead, predictor: {type: oracle}}
