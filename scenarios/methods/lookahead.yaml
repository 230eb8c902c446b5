# Guess the rest of the map, plan a route that covers the guess, drive a little, and plan again.
tuned_on: small generated and public maps, and the dungeon suite
mapper: {type: log-odds}
explorer: {type: lookahead}
