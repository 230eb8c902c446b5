# Predict the rest of the map, keep a route that covers the prediction, and mend it at each step.
tuned_on: buildings/train and generated maps
mapper: {type: log-odds}
explorer: {type: lookahead}
