find_package(CLI11 REQUIRED)
find_package(hwy REQUIRED)
find_package(PNG REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

# ippkit_add_sources(<target> <source>...): adds the current folder's sources, as one unity group.
function(ippkit_add_sources target)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  target_sources(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${ARGN} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${folder})
endfunction()

# The library: what plugins, programs and the Python module link.
add_library(ippkit SHARED)
add_library(ippkit::ippkit ALIAS ippkit)
target_compile_features(ippkit PUBLIC cxx_std_20)
target_include_directories(ippkit
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE src)
target_compile_options(ippkit PRIVATE -fno-semantic-interposition)
target_link_options(ippkit PRIVATE -Wl,-Bsymbolic-functions)
target_link_libraries(ippkit PRIVATE Boost::headers fmt::fmt hwy::hwy nlohmann_json::nlohmann_json
  PNG::PNG PkgConfig::xxhash TBB::tbb yaml-cpp ${CMAKE_DL_LIBS})
set_source_files_properties(src/plugin/installation.cpp PROPERTIES
  COMPILE_DEFINITIONS IPPKIT_VERSION="${PROJECT_VERSION}")
# Highway includes this file once for each instruction set.
set_source_files_properties(src/toolbox/sight/ray_caster.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The library with its private headers, for the project's own programs.
add_library(ippkit_internal INTERFACE)
target_include_directories(ippkit_internal INTERFACE src)
target_link_libraries(ippkit_internal INTERFACE
  ippkit Boost::headers fmt::fmt nlohmann_json::nlohmann_json TBB::tbb)

# What only the command line needs.
add_library(ippkit_tools STATIC)
target_link_libraries(ippkit_tools PUBLIC ippkit_internal)
if(IPPKIT_SANITIZE)
  # This halves the time to compile code in which the tests spend little.
  target_compile_options(ippkit_tools PUBLIC -Og)
else()
  # No hot path lies here, and more optimisation makes the first build much longer.
  set(light_optimisation $<$<CONFIG:Release>:-O1>)
  target_compile_options(ippkit_tools PRIVATE ${light_optimisation})
endif()
include(src/report/assets.cmake)

foreach(folder io world toolbox plugin sim score library process study statistics report authoring)
  add_subdirectory(src/${folder})
endforeach()
# What the library links, for the test that links its objects once more.
get_target_property(libraries ippkit LINK_LIBRARIES)
add_library(ippkit_dependencies INTERFACE)
target_link_libraries(ippkit_dependencies INTERFACE ${libraries})

add_subdirectory(cli)
target_compile_options(ippkit_commands PRIVATE ${light_optimisation})
add_subdirectory(python)
