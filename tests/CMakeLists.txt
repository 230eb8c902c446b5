find_package(GTest REQUIRED)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)
include(GoogleTest)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
set(CMAKE_UNITY_BUILD OFF)
# Tests compile several times as fast like this, and their time is spent in the library.
add_compile_options(-Og)

add_library(test_support STATIC
  support/files.cpp support/oracles.cpp support/study_folder.cpp support/worlds.cpp)
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/plugins)
target_link_libraries(test_support PUBLIC ippkit_tools GTest::gtest_main ${RAPIDCHECK_LIBRARY})
set_source_files_properties(support/files.cpp PROPERTIES COMPILE_DEFINITIONS
  "IPPKIT_SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\"")

# test_program(<name> <source>...): a GoogleTest program whose tests ctest runs one by one.
function(test_program name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE test_support)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
    PROPERTIES TIMEOUT 600 ENVIRONMENT RC_PARAMS=seed=1)
endfunction()

# test_plugin(<folder> <name> <source>...): a plugin in build/tests/plugins-for-tests/<folder>.
function(test_plugin folder name)
  ippkit_add_plugin(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/plugins-for-tests/${folder})
endfunction()

add_subdirectory(framework/authoring)
add_subdirectory(framework/io)
add_subdirectory(framework/plugin)
add_subdirectory(framework/process)
add_subdirectory(framework/report)
add_subdirectory(framework/score)
add_subdirectory(framework/sim)
add_subdirectory(framework/library)
add_subdirectory(framework/statistics)
add_subdirectory(framework/study)
add_subdirectory(framework/toolbox)
add_subdirectory(framework/world)
add_subdirectory(plugins)
