ippkit_add_sources(ippkit
  cell_counts.cpp defaults.cpp evidence.cpp finished_path.cpp mapping.cpp measures.cpp method.cpp
  path_csv.cpp path_scans.cpp recorder.cpp result_file.cpp robot.cpp run.cpp run_result.cpp
  scenario.cpp simulation.cpp)
# A unit of its own, so that adding a measure recompiles nothing else.
target_sources(ippkit PRIVATE measure_list.cpp)
ippkit_add_sources(ippkit_tools predictor_run.cpp)
