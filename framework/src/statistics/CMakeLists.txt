ippkit_add_sources(ippkit_tools
  descriptive.cpp estimate.cpp permutation.cpp profile.cpp ranking.cpp sample.cpp units.cpp)
