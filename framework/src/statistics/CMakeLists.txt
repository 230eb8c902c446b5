target_sources(ippkit_tools PRIVATE
  descriptive.cpp estimate.cpp permutation.cpp profile.cpp ranking.cpp sample.cpp units.cpp)
