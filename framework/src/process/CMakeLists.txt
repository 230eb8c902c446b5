target_sources(ippkit_tools PRIVATE
  isolation.cpp program.cpp)
