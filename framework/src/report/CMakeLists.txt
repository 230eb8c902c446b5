target_sources(ippkit_tools PRIVATE
  canvas.cpp caveats.cpp cell_count_figures.cpp cell_counts.cpp charts.cpp exports.cpp figures.cpp
  map_picture.cpp page.cpp report.cpp statistics.cpp summary.cpp table.cpp tables.cpp)
