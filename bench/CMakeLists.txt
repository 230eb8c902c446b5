find_package(benchmark REQUIRED)

set(CMAKE_UNITY_BUILD OFF)
add_executable(ippkit_bench main.cpp fixtures.cpp kernels.cpp components.cpp episodes.cpp
  watchman.cpp)
target_include_directories(ippkit_bench PRIVATE ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/plugins)
target_link_libraries(ippkit_bench PRIVATE ippkit_internal benchmark::benchmark)
add_dependencies(ippkit_bench ippkit_plugins)

# The placer's inner steps are behind no interface, so its objects are linked in.
if(TARGET placer.free-arc)
  target_sources(ippkit_bench PRIVATE free_arc.cpp $<TARGET_OBJECTS:placer.free-arc>)
  target_link_libraries(ippkit_bench PRIVATE ippkit_cgal)
endif()
