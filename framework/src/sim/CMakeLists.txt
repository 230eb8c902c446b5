target_sources(ippkit PRIVATE
  defaults.cpp evidence.cpp mapping.cpp method.cpp recorder.cpp recording.cpp replay_scans.cpp
  result_file.cpp robot.cpp run.cpp run_result.cpp scenario.cpp simulation.cpp tally.cpp)
target_sources(ippkit_tools PRIVATE predictor_run.cpp)
