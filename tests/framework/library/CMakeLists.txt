# One program fewer to link.
target_sources(sim_test PRIVATE library_test.cpp)
