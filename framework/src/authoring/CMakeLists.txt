ippkit_add_sources(ippkit_tools
  check.cpp exploring_trials.cpp planning_trials.cpp scaffold.cpp trial.cpp)
