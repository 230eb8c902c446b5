target_sources(ippkit_tools PRIVATE
  canvas.cpp cell_count_figures.cpp cell_counts.cpp charts.cpp exports.cpp headline.cpp
  map_picture.cpp measures.cpp notes.cpp output_folder.cpp palette.cpp report.cpp samples.cpp
  predictor_scores.cpp setting.cpp summary.cpp table.cpp
  figures/figures.cpp figures/scene.cpp page/page.cpp
  tables/breakdowns.cpp tables/pairs.cpp tables/ranking.cpp)
