# What a run uses when its scenario names no sensor, or its method no mapper.
sensor: {type: ideal}
mapper: {type: log-odds}
# The explorer on whose beliefs `ippkit score-predictor` judges, unless told otherwise.
explorer: {type: frontier}
# A method with this predictor has the same version as one from before it took any.
predictor: {type: none}
