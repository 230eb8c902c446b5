target_sources(ippkit_tools PRIVATE
  check.cpp exploring_trials.cpp planning_trials.cpp scaffold.cpp trial.cpp)
