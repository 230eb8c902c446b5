ippkit_add_sources(ippkit_tools
  exports.cpp measures.cpp output_folder.cpp report.cpp samples.cpp summary.cpp
  figures/canvas.cpp figures/cell_count_figures.cpp figures/charts.cpp figures/figures.cpp
  figures/map_picture.cpp figures/palette.cpp figures/scene.cpp
  page/page.cpp
  tables/breakdowns.cpp tables/cell_counts.cpp tables/pairs.cpp tables/predictor_scores.cpp
  tables/ranking.cpp tables/table.cpp
  text/headline.cpp text/notes.cpp text/setting.cpp)
