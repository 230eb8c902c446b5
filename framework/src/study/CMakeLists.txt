target_sources(ippkit_tools PRIVATE
  channel.cpp entries.cpp messages.cpp method_entries.cpp plan.cpp planner.cpp program.cpp
  progress_line.cpp replay.cpp results.cpp runner.cpp scenario_entries.cpp slurm.cpp store.cpp
  study_file.cpp worker.cpp worker_pool.cpp worker_process.cpp yardsticks.cpp
  spec/conditions.cpp spec/ranking.cpp spec/scenario_checks.cpp spec/versions.cpp
  execute/recorded_runs.cpp execute/time_left.cpp
  store/folder_lock.cpp store/stored_routes.cpp store/stored_scores.cpp store/stored_table.cpp)
