target_sources(ippkit PRIVATE
  composer.cpp crash_watch.cpp loader.cpp locations.cpp registry.cpp watched_roles.cpp)
