# Plan a route that covers a prediction of the map, and repair it at each step. See docs/methods/explorers.md.
tuned_on: buildings/train and generated maps
mapper: {type: log-odds}
explorer: {type: lookahead}
