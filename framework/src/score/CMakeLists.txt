ippkit_add_sources(ippkit
  collisions.cpp coverage.cpp known_world.cpp score.cpp scorer.cpp)
ippkit_add_sources(ippkit_tools prediction_score.cpp)
