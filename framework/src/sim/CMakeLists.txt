ippkit_add_sources(ippkit
  defaults.cpp evidence.cpp mapping.cpp method.cpp recorder.cpp recording.cpp replay_scans.cpp
  result_file.cpp robot.cpp run.cpp run_result.cpp scenario.cpp simulation.cpp tally.cpp)
ippkit_add_sources(ippkit_tools predictor_run.cpp)
