target_sources(ippkit PRIVATE
  cells.cpp generate.cpp generate/building.cpp generate/dungeon.cpp generate/floor_plan.cpp
  generate/forest.cpp generate/layouts.cpp generate/maze.cpp generate/office.cpp
  image/bmp_jpeg.cpp image/netpbm.cpp image/png.cpp image_map.cpp map.cpp moving_ai.cpp
  polygon/check.cpp polygon/json.cpp polygon/polygon.cpp polygon/raster.cpp polygon/wkt.cpp
  recorded_path.cpp ros_map.cpp shipped_suite.cpp start.cpp suite.cpp)
