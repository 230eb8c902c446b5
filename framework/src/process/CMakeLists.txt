ippkit_add_sources(ippkit_tools
  isolation.cpp program.cpp)
