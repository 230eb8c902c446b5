# Builds the files in page/ into the program, as the constants that page.hpp declares.
function(embed_page_file constant name)
  set(file ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/page/${name})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} content)
  string(APPEND page_files "const std::string_view ${constant} = R\"asset(${content})asset\";\n")
  return(PROPAGATE page_files)
endfunction()

embed_page_file(kPageStyle style.css)
embed_page_file(kControlsScript controls.js)
embed_page_file(kReplayControls replay.html)
embed_page_file(kReplayScript replay.js)
file(CONFIGURE OUTPUT page_files.cpp @ONLY CONTENT [[
#include "report/page/page.hpp"
namespace ippkit::report {
@page_files@}
]])
target_sources(ippkit_tools PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp)
