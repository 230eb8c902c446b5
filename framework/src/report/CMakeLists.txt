ippkit_add_sources(ippkit_tools
  output_folder.cpp report.cpp
  cell_counts/paper_figures.cpp cell_counts/section.cpp cell_counts/tables.cpp
  exports/ompl_log.cpp exports/runs_csv.cpp exports/summary_json.cpp
  figures/canvas.cpp figures/charts.cpp figures/figures.cpp figures/map_picture.cpp
  figures/palette.cpp figures/scene.cpp
  page/page.cpp page/table_html.cpp page/template.cpp
  tables/breakdowns.cpp tables/pair_tables.cpp tables/predictor_scores.cpp tables/ranking_table.cpp
  tables/table.cpp
  text/headline.cpp text/names.cpp text/notes.cpp text/setting.cpp)
