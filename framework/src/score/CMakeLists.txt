target_sources(ippkit PRIVATE
  collisions.cpp coverage.cpp known_world.cpp score.cpp scorer.cpp)
target_sources(ippkit_tools PRIVATE prediction_score.cpp)
