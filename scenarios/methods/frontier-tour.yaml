# Follow a shortest tour over a viewpoint for each piece of frontier.
tuned_on: the generated suite
mapper: {type: log-odds}
explorer: {type: frontier-tour}
