# Yamauchi's explorer: drive to the nearest frontier.
tuned_on: the generated suite
mapper: {type: log-odds}
explorer: {type: frontier}
