ippkit_add_sources(ippkit
  composer.cpp crash_watch.cpp loader.cpp installation.cpp registry.cpp watched_roles.cpp)
