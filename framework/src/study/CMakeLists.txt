ippkit_add_sources(ippkit_tools
  execute/channel.cpp execute/messages.cpp execute/progress_line.cpp execute/recorded_runs.cpp
  execute/runner.cpp execute/slurm.cpp execute/time_left.cpp execute/worker.cpp
  execute/worker_pool.cpp execute/worker_process.cpp
  spec/conditions.cpp spec/entries.cpp spec/method_entries.cpp spec/plan.cpp spec/planner.cpp
  spec/ranking.cpp spec/reference_runs.cpp spec/scenario_checks.cpp spec/scenario_entries.cpp
  spec/study_file.cpp spec/versions.cpp
  store/folder_lock.cpp store/replay.cpp store/results.cpp store/store.cpp store/stored_routes.cpp
  store/stored_scores.cpp store/stored_table.cpp)
