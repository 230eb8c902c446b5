# Compiler settings and the build folder's layout, which mirrors an installed prefix.
# Nothing here goes into the cache, so none of it reaches a project that includes ippkit.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(IPPKIT_PLUGIN_FOLDER lib/ippkit/plugins)

# Fused multiply-adds would make paths depend on the instruction set.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wpedantic -Wshadow)
# GCC 12 wrongly reports overlapping copies inside "text" + std::string.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)
endif()
# Most of a cold build goes into parsing and instantiating the same headers, which a unity build does
# once for each folder. So names that are local to a file must be unique within its folder.
set(CMAKE_UNITY_BUILD ${IPPKIT_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
if(IPPKIT_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 takes the included sources for headers.
  add_compile_options(-Wno-subobject-linkage)
  # GCC collects no garbage below this many kB, which trades memory for time in the large units.
  add_compile_options(--param=ggc-min-heapsize=786432)
endif()
if(IPPKIT_WERROR)
  add_compile_options(-Werror)
endif()
if(IPPKIT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share ${PROJECT_BINARY_DIR}/lib/ippkit)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/framework/templates
  ${PROJECT_BINARY_DIR}/lib/ippkit/templates SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenarios ${PROJECT_BINARY_DIR}/share/ippkit SYMBOLIC)

find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
