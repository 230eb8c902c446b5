ippkit_add_sources(ippkit
  episode.cpp loading.cpp)
