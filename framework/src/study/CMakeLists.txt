# Each folder includes only those before it: spec, store, and then execute and analysis.
ippkit_add_sources(ippkit_tools
  analysis/study_measures.cpp analysis/samples.cpp analysis/summary.cpp
  execute/measured_runs.cpp execute/merge.cpp execute/messages.cpp
  execute/planning.cpp execute/progress_line.cpp execute/runner.cpp execute/slurm.cpp
  execute/time_left.cpp execute/worker.cpp execute/worker_pool.cpp execute/worker_process.cpp
  spec/conditions.cpp spec/make_plan.cpp spec/method_list.cpp spec/overrides.cpp spec/plan.cpp
  spec/rank_by.cpp spec/recorded_paths.cpp spec/reference_runs.cpp spec/run_order.cpp
  spec/scenario_checks.cpp spec/scenario_list.cpp spec/study_file.cpp spec/values.cpp
  spec/versions.cpp
  store/folder_lock.cpp store/plan_file.cpp store/replay.cpp store/results.cpp store/run_file.cpp
  store/store.cpp store/stored_routes.cpp store/stored_scores.cpp store/stored_table.cpp)
