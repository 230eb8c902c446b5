target_sources(ippkit PRIVATE
  episode.cpp loading.cpp)
