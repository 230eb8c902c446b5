# The package `ippkit` in build/python, and the plugins that run Python classes.
# Pip builds through this file too, with SKBUILD set: see pyproject.toml.

set(roles explorer gain predictor)
set(site ${PROJECT_BINARY_DIR}/python)

if(IPPKIT_PYTHON)
  # The system's interpreter is the one that sees the system's NumPy. -DPython_EXECUTABLE picks another.
  if(NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3)
    set(Python_EXECUTABLE /usr/bin/python3)
  endif()
  set(need REQUIRED)
  if(IPPKIT_PYTHON STREQUAL "AUTO")
    set(need QUIET)
  endif()
  if(SKBUILD)
    find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
  else()
    find_package(Python 3.10 ${need} COMPONENTS Interpreter Development)
  endif()
  if(Python_FOUND)
    find_package(pybind11 2.8 CONFIG ${need})
  endif()
endif()

if(NOT IPPKIT_PYTHON OR NOT pybind11_FOUND)
  string(CONCAT advice "it needs the Python part; run `pip install ./framework/python` in ippkit's "
    "source, or install pybind11-dev, python3-dev and python3-numpy and build with "
    "-DIPPKIT_PYTHON=ON")
  if(IPPKIT_PYTHON)
    message(NOTICE "ippkit: leaving out Python, which needs pybind11-dev and python3-dev")
  endif()
  foreach(role IN LISTS roles)
    ippkit_leave_out(${role}.python "${advice}")
  endforeach()
  file(REMOVE_RECURSE ${site})
  file(WRITE ${site}/ippkit.py
    "raise ModuleNotFoundError(\"this build of ippkit lacks the module: ${advice}\")\n")
  return()
endif()

if(SKBUILD)
  # The prefix is ippkit/_prefix, inside the package. The commands always run inside an
  # interpreter, so nothing needs libpython, which many interpreters lack.
  set(installed_site ${SKBUILD_PLATLIB_DIR})
  set(site_from_lib ../../..)
  set(lib_from_package _prefix/lib)
  set(interpreter Python::Module)
  set(embedded_program python3)
else()
  # Below /usr this is on Debian's path.
  set(installed_site lib/python3/dist-packages)
  set(site_from_lib python3/dist-packages)
  set(lib_from_package ../../..)
  set(interpreter Python::Python)
  set(embedded_program ${Python_EXECUTABLE})
  set(python_version ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR})
  math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
  set_property(GLOBAL PROPERTY IPPKIT_PYTHON_DEPENDS
    "python3 (>= ${python_version}~), python3 (<< ${Python_VERSION_MAJOR}.${next_minor}), python3-numpy")
endif()

# The link gives the build folder the layout of a prefix.
file(MAKE_DIRECTORY ${site}/ippkit ${PROJECT_BINARY_DIR}/lib/python3)
file(CREATE_LINK ../../python ${PROJECT_BINARY_DIR}/lib/python3/dist-packages SYMBOLIC)
file(REMOVE ${site}/ippkit.py)
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  ippkit/*.py ippkit/*.pyi)
foreach(file IN LISTS files ITEMS ippkit/py.typed _ippkit_command.py)
  configure_file(${file} ${site}/${file} COPYONLY)
  cmake_path(GET file PARENT_PATH folder)
  install(FILES ${file} DESTINATION ${installed_site}/${folder})
endforeach()

Python_add_library(ippkit_python MODULE WITH_SOABI
  module/module.cpp module/explorers.cpp module/observer.cpp module/learning.cpp)
target_include_directories(ippkit_python PRIVATE .)
target_link_libraries(ippkit_python PRIVATE ippkit_internal pybind11::headers)
target_compile_options(ippkit_python PRIVATE ${light_optimisation})
set_target_properties(ippkit_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden)

add_library(ippkit_python_commands MODULE module/commands.cpp)
target_link_libraries(ippkit_python_commands PRIVATE ippkit_commands)
set_target_properties(ippkit_python_commands PROPERTIES OUTPUT_NAME commands)
add_dependencies(ippkit_python ippkit_python_commands)

set_target_properties(ippkit_python ippkit_python_commands PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${site}/ippkit
  INSTALL_RPATH "$ORIGIN/${lib_from_package}")
install(TARGETS ippkit_python ippkit_python_commands DESTINATION ${installed_site}/ippkit)

add_library(ippkit_python_host STATIC plugins/interpreter.cpp plugins/python_class.cpp)
target_include_directories(ippkit_python_host PUBLIC .)
target_link_libraries(ippkit_python_host PRIVATE ippkit_internal ${interpreter} ${CMAKE_DL_LIBS})
set_source_files_properties(plugins/interpreter.cpp PROPERTIES COMPILE_DEFINITIONS
  "IPPKIT_PYTHON_PROGRAM=\"${embedded_program}\";IPPKIT_SITE_FOLDER=\"${site_from_lib}\"")
set_target_properties(ippkit_python_host PROPERTIES CXX_VISIBILITY_PRESET hidden)

foreach(role IN LISTS roles)
  ippkit_add_plugin(${role}.python plugins/${role}.cpp)
  target_link_libraries(${role}.python PRIVATE ippkit_python_host)
  add_dependencies(${role}.python ippkit_python)
  ippkit_ship(${role}.python)
endforeach()
