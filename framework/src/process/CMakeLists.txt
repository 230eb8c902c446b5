ippkit_add_sources(ippkit
  channel.cpp child.cpp isolation.cpp program.cpp)
