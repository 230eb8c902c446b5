# Builds the page's style, scripts and templates into the program, for page_file() to return.
block()
  set(templates all_scenarios failures figures heading list methods note page pairs ranking replay
    replay_data scenario table table_row)
  list(TRANSFORM templates REPLACE ".+" "templates/\\0.html")
  set(cases "")
  foreach(file style.css controls.js replay.js ${templates})
    set(file ${CMAKE_CURRENT_LIST_DIR}/page/${file})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    cmake_path(GET file FILENAME name)
    file(READ ${file} content)
    if(name MATCHES "html$")
      # A tag at the end of a line joins it to the next, so that a template's layout adds no bytes.
      string(REGEX REPLACE "}}\n *" "}}" content "${content}")
    endif()
    string(APPEND cases "  if (name == \"${name}\") return R\"asset(${content})asset\";\n")
  endforeach()
  file(CONFIGURE OUTPUT page_files.cpp @ONLY CONTENT [[
#include <stdexcept>
#include "report/page/page_files.hpp"
std::string ippkit::report::page_file(const std::string& name) {
@cases@  throw std::logic_error("the page has no file " + name);
}
]])
endblock()
target_sources(ippkit_tools PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp)

find_path(MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp REQUIRED)
target_include_directories(ippkit_tools SYSTEM PUBLIC ${MUSTACHE_INCLUDE_DIR})
