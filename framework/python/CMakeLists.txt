# The package `ippkit` in build/python, and the plugins that run Python classes.

# The system's interpreter is the one that sees the system's NumPy. -DPython_EXECUTABLE picks another.
if(NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development)
find_package(pybind11 2.8 CONFIG REQUIRED)
set(python_version ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR})
math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
set_property(GLOBAL PROPERTY IPPKIT_PYTHON_DEPENDS
  "python3 (>= ${python_version}~), python3 (<< ${Python_VERSION_MAJOR}.${next_minor}), python3-numpy")

# Below /usr this is on Debian's path. The link gives the build folder the same layout.
set(site_folder lib/python3/dist-packages)
set(package ${PROJECT_BINARY_DIR}/python/ippkit)
file(MAKE_DIRECTORY ${package} ${PROJECT_BINARY_DIR}/lib/python3)
file(CREATE_LINK ../../python ${PROJECT_BINARY_DIR}/${site_folder} SYMBOLIC)
foreach(file __init__.py _convert.py _core.pyi _host.py env.py maps.py navigator.py
    observation.py parameters.py py.typed world.py)
  configure_file(ippkit/${file} ${package}/${file} COPYONLY)
  install(FILES ippkit/${file} DESTINATION ${site_folder}/ippkit)
endforeach()

Python_add_library(ippkit_python MODULE WITH_SOABI module/module.cpp module/explorers.cpp)
target_include_directories(ippkit_python PRIVATE .)
target_link_libraries(ippkit_python PRIVATE ippkit_internal pybind11::headers)
set_target_properties(ippkit_python PROPERTIES
  OUTPUT_NAME _core
  LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden
  INSTALL_RPATH "$ORIGIN/../../..")
install(TARGETS ippkit_python DESTINATION ${site_folder}/ippkit)

add_library(ippkit_python_host STATIC plugins/interpreter.cpp plugins/python_class.cpp)
target_include_directories(ippkit_python_host PUBLIC .)
target_link_libraries(ippkit_python_host PRIVATE ippkit_internal Python::Python ${CMAKE_DL_LIBS})
set_source_files_properties(plugins/interpreter.cpp PROPERTIES
  COMPILE_DEFINITIONS "IPPKIT_PYTHON_PROGRAM=\"${Python_EXECUTABLE}\"")
set_target_properties(ippkit_python_host PROPERTIES CXX_VISIBILITY_PRESET hidden)

foreach(role explorer gain predictor)
  ippkit_add_plugin(${role}.python plugins/${role}.cpp)
  target_link_libraries(${role}.python PRIVATE ippkit_python_host)
  add_dependencies(${role}.python ippkit_python)
  set_target_properties(${role}.python PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${IPPKIT_PLUGIN_FOLDER}
    INSTALL_RPATH "$ORIGIN/../..")
  install(TARGETS ${role}.python DESTINATION ${IPPKIT_PLUGIN_FOLDER})
endforeach()
