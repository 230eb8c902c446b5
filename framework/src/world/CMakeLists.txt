ippkit_add_sources(ippkit
  bag_file.cpp map_cells.cpp generate.cpp image_map.cpp map.cpp moving_ai.cpp recorded_path.cpp
  ros_map.cpp shipped_suite.cpp start.cpp suite.cpp
  generate/building.cpp generate/dungeon.cpp generate/floor_plan.cpp generate/forest.cpp
  generate/layouts.cpp generate/maze.cpp generate/office.cpp
  image/bmp_jpeg.cpp image/netpbm.cpp image/png.cpp
  path/bare_columns.cpp path/checks.cpp path/clock.cpp path/frames.cpp path/layout.cpp
  path/named_columns.cpp path/options.cpp path/reader.cpp
  polygon/validity.cpp polygon/crossing.cpp polygon/crs.cpp polygon/json.cpp polygon/polygon.cpp
  polygon/raster.cpp polygon/wkt.cpp)
